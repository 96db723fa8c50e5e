package io.optim.lab.internal;

import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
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
 * @param guessed whether it was taken for a Windows code page only because it is not Unicode
 * @param encoding its name, for the user
 */
public record TextFile(String text, boolean guessed, String encoding) {
  private static final Charset CYRILLIC = Charset.forName("windows-1251");

  /** The most that a character of a Java string takes in these encodings. */
  private static final int BYTES_PER_CHARACTER = 3;

  private static final char UNDECODED = '\uFFFD';

  /** One control character in so many is no stray one. The first so many are looked at. */
  private static final int BINARY_RATIO = 16;

  private static final int SAMPLE_LENGTH = 10_000;

  /** Room for a byte-order mark and a last line end. */
  private static final int EXTRA_BYTES = 16;

  /**
   * Reads the stream, and stops early if it is far past the limit. {@code name} is for messages.
   */
  public static TextFile read(InputStream in, Localizable name, int maxCharacters)
      throws IOException {
    int maxBytes = BYTES_PER_CHARACTER * maxCharacters + EXTRA_BYTES;
    byte[] bytes = in.readNBytes(maxBytes + 1);
    if (bytes.length > maxBytes) {
      throw new InvalidInputException(TextFileMessages.TOO_LONG.with(name, maxCharacters));
    }
    Charset unicode = unicodeOf(bytes);
    Optional<String> text = decode(bytes, unicode);
    boolean guessed =
        text.isEmpty() && unicode.equals(StandardCharsets.UTF_8) && !begins(bytes, 0xEF, 0xBB);
    return (guessed ? decode(bytes, CYRILLIC) : text)
        .filter(decoded -> decoded.indexOf('\0') < 0)
        .map(
            decoded ->
                new TextFile(
                    decoded.replaceFirst("^\uFEFF", ""),
                    guessed,
                    (guessed ? CYRILLIC : unicode).name()))
        .orElseThrow(() -> new InvalidInputException(TextFileMessages.NOT_TEXT.with(name)));
  }

  /**
   * The text of a table, whose numbers are the same in every code page; empty if it is not text. A
   * byte that fits no character spoils only that one, and padding by NULs is dropped.
   */
  public static Optional<TextFile> ofAnyEncoding(byte[] bytes) {
    Charset charset = unicodeOf(bytes);
    String text = new String(bytes, charset);
    boolean guessed =
        charset.equals(StandardCharsets.UTF_8)
            && text.indexOf(UNDECODED) >= 0
            && text.chars().filter(c -> c == UNDECODED).count()
                > text.chars().filter(c -> c > '~' && c != UNDECODED).count();
    if (guessed) {
      // A Cyrillic word is all of high bytes, and a Western one has them singly.
      charset =
          text.contains(String.valueOf(UNDECODED).repeat(2))
              ? CYRILLIC
              : Charset.forName("windows-1252");
      text = new String(bytes, charset);
    }
    long controls =
        text.chars()
            .limit(SAMPLE_LENGTH)
            .filter(c -> c < ' ' && !Character.isWhitespace(c))
            .count();
    return controls > 1 + Math.min(SAMPLE_LENGTH, text.length()) / BINARY_RATIO
        ? Optional.empty()
        : Optional.of(
            new TextFile(text.replace("\uFEFF", "").replace("\0", ""), guessed, charset.name()));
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
    if (Math.abs(zeros[0] - zeros[1]) <= bytes.length / BINARY_RATIO) {
      return StandardCharsets.UTF_8;
    }
    return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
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
