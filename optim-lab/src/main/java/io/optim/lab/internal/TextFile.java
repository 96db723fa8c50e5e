package io.optim.lab.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, or Windows-1251.
 *
 * @param guessed whether it was taken for Windows-1251 only because it is not Unicode
 */
public record TextFile(String text, boolean guessed) {
  private static final Charset CYRILLIC = Charset.forName("windows-1251");

  /** The most that a character of a Java string takes in these encodings. */
  private static final int BYTES_PER_CHARACTER = 3;

  /** Room for a byte-order mark and a last line end. */
  private static final int SLACK = 16;

  /**
   * Reads the stream, and stops early if it is far past the limit. {@code name} is for messages.
   */
  public static TextFile read(InputStream in, String name, int mostCharacters) throws IOException {
    int most = BYTES_PER_CHARACTER * mostCharacters + SLACK;
    byte[] bytes = in.readNBytes(most + 1);
    if (bytes.length > most) {
      throw new IllegalArgumentException(
          name + " is longer than " + mostCharacters + " characters");
    }
    Charset unicode = unicodeOf(bytes);
    Optional<String> text = decode(bytes, unicode);
    boolean guessed =
        text.isEmpty() && unicode.equals(StandardCharsets.UTF_8) && !begins(bytes, 0xEF, 0xBB);
    return (guessed ? decode(bytes, CYRILLIC) : text)
        .filter(decoded -> decoded.indexOf('\0') < 0)
        .map(decoded -> new TextFile(decoded.replaceFirst("^\uFEFF", ""), guessed))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    name + " is not text in UTF-8, UTF-16 or Windows-1251"));
  }

  /** With no mark, UTF-16 shows itself by the zero bytes of its ASCII characters. */
  private static Charset unicodeOf(byte[] bytes) {
    if (begins(bytes, 0xFF, 0xFE) || begins(bytes, 0xFE, 0xFF)) {
      return StandardCharsets.UTF_16;
    }
    long[] zeros = new long[2];
    for (int i = 0; i < bytes.length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    return zeros[0] > zeros[1]
        ? StandardCharsets.UTF_16BE
        : zeros[1] > 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
  }

  private static boolean begins(byte[] bytes, int first, int second) {
    return bytes.length >= 2 && bytes[0] == (byte) first && bytes[1] == (byte) second;
  }

  private static Optional<String> decode(byte[] bytes, Charset charset) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException notThisOne) {
      return Optional.empty();
    }
  }
}
