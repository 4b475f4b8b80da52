package org.overpack.io.input;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.io.text.Words;

/** An input that can be read more than once. All text is decoded here. */
public final class Source {
  private final String name;
  private final Opener opener;
  private final @Nullable Charset encoding;
  private final Consumer<String> notes;
  private final Set<String> noted = new HashSet<>();

  private final Set<Interpretation.Doubt> doubts = new LinkedHashSet<>();

  private interface Opener {
    InputStream open() throws IOException;
  }

  private Source(String name, Opener opener, @Nullable Charset encoding, Consumer<String> notes) {
    this.name = name;
    this.opener = opener;
    this.encoding = encoding;
    this.notes = notes;
  }

  /**
   * The file that an argument names, or standard input for "-".
   *
   * @param encoding of text that has no byte-order mark, or null to work it out
   * @param notes hears what a reader assumed or skipped
   */
  public static Source of(
      String argument, InputStream stdin, @Nullable Charset encoding, Consumer<String> notes) {
    String name = nameOf(argument);
    try {
      if (argument.equals("-")) {
        return new Source(name, remembered(name, stdin), encoding, notes);
      }
      Path path = Path.of(argument);
      if (Files.isRegularFile(path)) {
        return new Source(name, () -> Files.newInputStream(path), encoding, notes);
      }
      if (Files.isDirectory(path)) {
        throw new InvalidInputException(name, "is a folder, not a file");
      }
      try (InputStream pipe = Files.newInputStream(path)) {
        return new Source(name, remembered(name, pipe), encoding, notes);
      }
    } catch (IOException e) {
      throw unreadable(name, e);
    } catch (InvalidPathException e) {
      throw new InvalidInputException(name, "is not a valid path: " + e.getReason());
    }
  }

  /** A folder, which has a name and notes but nothing to read. */
  public static Source folder(String name, Consumer<String> notes) {
    return new Source(name, InputStream::nullInputStream, null, notes);
  }

  /** What messages call the input that an argument names. */
  public static String nameOf(String argument) {
    return argument.equals("-") ? "standard input" : argument;
  }

  private static Opener remembered(String name, InputStream pipe) throws IOException {
    int limit = (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 4);
    byte[] bytes = pipe.readNBytes(limit);
    if (bytes.length == limit) {
      throw new InvalidInputException(
          name, "is over " + (limit >> 20) + " MB, too much to hold from a pipe; pass a file");
    }
    return () -> new ByteArrayInputStream(bytes);
  }

  /** What messages call this input. */
  public String name() {
    return name;
  }

  /** Tells the user something about this input, once however often it is read. */
  public void note(String text) {
    if (noted.add(text)) {
      notes.accept(name + ": " + text);
    }
  }

  /** Records a sign that this input was meant in another way. The text names the flag. */
  public void doubt(Flag flag, String text) {
    doubts.add(new Interpretation.Doubt(name + ": " + text, flag));
  }

  public List<Interpretation.Doubt> doubts() {
    return List.copyOf(doubts);
  }

  /** The bytes from the start. */
  public InputStream bytes() throws IOException {
    return opener.open();
  }

  /** The first four bytes, in lower-case hexadecimal. */
  public String signature() {
    try (InputStream in = bytes()) {
      return HexFormat.of().formatHex(in.readNBytes(4));
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** The text from the start, without its byte-order mark. */
  public Reader text() throws IOException {
    String signature = signature();
    InputStream in = new BufferedInputStream(bytes());
    if (signature.startsWith("efbbbf")) {
      in.skipNBytes(3);
      return new Utf8OrWesternReader(in, this);
    }
    Charset charset = encoding;
    if (signature.equals("fffe0000") || signature.equals("0000feff")) {
      charset = Charset.forName("UTF-32");
    } else if (signature.startsWith("fffe") || signature.startsWith("feff")) {
      charset = UTF_16;
    } else if (charset == null && signature.startsWith("00", 2) && signature.endsWith("00")) {
      charset = UTF_16LE;
    } else if (charset == null && signature.startsWith("00") && signature.startsWith("00", 4)) {
      charset = UTF_16BE;
    }
    return charset == null
        ? new Utf8OrWesternReader(in, this)
        : new InputStreamReader(in, charset.newDecoder());
  }

  /** The first character that is not white space, or -1. */
  public int firstCharacter() {
    try (Reader text = text()) {
      int c = text.read();
      while (c >= 0 && Character.isWhitespace(c)) {
        c = text.read();
      }
      return c;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** A fault of the input as a whole. */
  public InvalidInputException fault(String problem) {
    return new InvalidInputException(name, problem);
  }

  /** A fault at a place such as "line 3". */
  public InvalidInputException fault(String place, String problem) {
    return new InvalidInputException(name + ", " + place, problem);
  }

  /** The message for a failure to read. */
  public InvalidInputException unreadable(IOException failure) {
    return unreadable(name, failure);
  }

  private static InvalidInputException unreadable(String name, IOException failure) {
    if (failure instanceof CharacterCodingException) {
      return new InvalidInputException(
          name, "is not valid text in its encoding; save it as UTF-8, or check --encoding");
    }
    return new InvalidInputException(name, "cannot be read: " + Words.cause(failure));
  }
}
