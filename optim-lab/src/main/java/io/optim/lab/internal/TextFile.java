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
 * The text of a file, decoded from one of the encodings in which editors save it: UTF-8 or UTF-16,
 * with or without a byte-order mark, or a Windows code page.
 *
 * @param text the decoded text, without a byte-order mark
 * @param guessed whether a Windows code page was assumed only because the bytes are not Unicode
 * @param encoding the name of the encoding, to show to the user
 */
public record TextFile(String text, boolean guessed, String encoding) {
  private static final Charset CYRILLIC = Charset.forName("windows-1251");

  /** The most bytes that one {@code char} takes in any of these encodings. */
  private static final int BYTES_PER_CHARACTER = 3;

  private static final char UNDECODED = '\uFFFD';

  /**
   * A text may have one control character or zero byte in this many by accident. More mean that the
   * file is binary, or that it is UTF-16.
   */
  private static final int BINARY_RATIO = 16;

  /** Only this many characters at the start of a table are searched for control characters. */
  private static final int SAMPLE_LENGTH = 10_000;

  /** The bytes allowed beyond the limit, for a byte-order mark and a last line end. */
  private static final int EXTRA_BYTES = 16;

  /**
   * Reads a text that must decode without error as UTF-8, UTF-16 or Windows-1251. It stops reading,
   * and refuses the stream, once there are more bytes than {@code maxCharacters} characters could
   * take.
   *
   * @param name what a refusal calls the stream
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
   * Decodes a table leniently, since its numbers are the same in every code page. A byte that fits
   * no character spoils only that character, and padding by NULs is dropped. Returns nothing if the
   * bytes are not text.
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
      // Every letter of a Cyrillic word is a high byte, while Western text has them singly.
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

  /**
   * Returns the Unicode encoding that the bytes seem to have. Without a byte-order mark, UTF-16 is
   * recognised by the zero bytes of its ASCII characters, which are all at even or all at odd
   * positions.
   */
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
