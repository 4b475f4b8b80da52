package org.overpack.io.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/**
 * Decodes UTF-8, and any byte that is not UTF-8 as Windows-1252, which it notes. A run of such
 * bytes is another script, whose code page cannot be guessed, so it is refused.
 */
final class Utf8OrWesternReader extends Reader {
  private static final int BUFFER = 1 << 14;
  private static final int LONGEST_WESTERN_RUN = 3;

  /** An unassigned byte, and the one that starts most Japanese katakana. */
  private static final String NOT_WESTERN = "\ufffdƒ";

  private final InputStream in;
  private final Source source;
  private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();

  Utf8OrWesternReader(InputStream in, Source source) {
    this.in = in;
    this.source = source;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (!chars.hasRemaining() && !fill()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  private boolean fill() throws IOException {
    bytes.compact();
    int read = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
    boolean last = read < bytes.remaining();
    bytes.position(bytes.position() + read).flip();
    chars.clear();
    // No byte gives more than one character, so the characters always fit.
    while (utf8.reset().decode(bytes, chars, last).isError()) {
      chars.put(western(bytes.get()));
      if (endsInAnotherScript()) {
        throw source.fault(
            "is neither UTF-8 nor Western text; name its code page, as in --encoding windows-1251");
      }
    }
    return chars.flip().hasRemaining();
  }

  private boolean endsInAnotherScript() {
    int end = chars.position();
    int start = end;
    while (start > 0 && end - start <= LONGEST_WESTERN_RUN && chars.get(start - 1) >= 0x80) {
      start--;
    }
    return end - start > LONGEST_WESTERN_RUN || NOT_WESTERN.indexOf(chars.get(end - 1)) >= 0;
  }

  private String western(byte stray) {
    source.note("not UTF-8, so read as Windows-1252; if names look wrong, give --encoding");
    return new String(new byte[] {stray}, Charset.forName("windows-1252"));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
