package org.overpack.io.workbook;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.overpack.api.InvalidInputException;
import org.overpack.io.input.Source;
import org.overpack.io.input.Xml;
import org.overpack.io.text.Words;

/** The XML files in a workbook's archive. It is read from memory, so there is nothing to close. */
final class ZipParts {
  private static final int MOST_MEGABYTES = 256;
  private static final int MOST_BYTES = MOST_MEGABYTES << 20;

  private final Source source;
  private final ZipFile zip;
  private final Map<String, ZipArchiveEntry> entries = new HashMap<>();

  /** Reads one part. */
  interface Walk {
    void over(Xml xml) throws XMLStreamException;
  }

  /** A link from one part to another, whose {@code type} is the last word of its address. */
  record Link(String id, String type, String part) {}

  ZipParts(Source source) {
    this.source = source;
    try (InputStream in = source.bytes()) {
      byte[] bytes = in.readNBytes(MOST_BYTES);
      if (bytes.length == MOST_BYTES) {
        throw tooLarge();
      }
      zip = ZipFile.builder().setByteArray(bytes).get();
      index();
    } catch (IOException e) {
      throw damaged(String.valueOf(e.getMessage()));
    }
  }

  /** Unpacks every part and keeps nothing, since the sizes that an archive declares may lie. */
  private void index() throws IOException {
    byte[] buffer = new byte[1 << 16];
    long total = 0;
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      entries.put(resolve("", entry.getName()), entry);
      try (InputStream part = zip.getInputStream(entry)) {
        for (int read = 0; read >= 0; read = part.read(buffer)) {
          total += read;
          if (total > MOST_BYTES || entry.getSize() > MOST_BYTES) {
            throw tooLarge();
          }
        }
      }
    }
  }

  boolean has(String part) {
    return entries.containsKey(part);
  }

  void read(String part, Walk walk) {
    ZipArchiveEntry entry = entries.get(part);
    if (entry == null) {
      throw damaged("it has no " + part);
    }
    try (Reader text = decoded(new BufferedInputStream(zip.getInputStream(entry)))) {
      walk.over(new Xml(text));
    } catch (IOException | XMLStreamException | NumberFormatException e) {
      throw damaged(part + ": " + e.getMessage());
    }
  }

  private static Reader decoded(InputStream in) throws IOException {
    in.mark(3);
    String mark = HexFormat.of().formatHex(in.readNBytes(3));
    in.reset();
    if (mark.startsWith("fffe") || mark.startsWith("feff")) {
      in.skipNBytes(2);
      return new InputStreamReader(in, mark.startsWith("ff") ? UTF_16LE : UTF_16BE);
    }
    in.skipNBytes(mark.equals("efbbbf") ? 3 : 0);
    return new InputStreamReader(in, UTF_8);
  }

  /** The links of a part, or of the archive itself for "". */
  List<Link> links(String part) {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
    List<Link> links = new ArrayList<>();
    if (has(list)) {
      read(
          list,
          xml -> {
            while (xml.nextInside(0)) {
              String type = xml.attribute("Type");
              String target = resolve(folder, xml.attribute("Target"));
              links.add(
                  new Link(xml.attribute("Id"), type.substring(type.lastIndexOf('/') + 1), target));
            }
          });
    }
    return links;
  }

  private static String resolve(String folder, String target) {
    String path = target.replace('\\', '/').toLowerCase(Locale.ROOT);
    Deque<String> steps = new ArrayDeque<>();
    for (String step : (path.startsWith("/") ? path : folder + path).split("/", -1)) {
      if (step.equals("..")) {
        steps.pollLast();
      } else if (!step.isEmpty() && !step.equals(".")) {
        steps.add(step);
      }
    }
    return String.join("/", steps);
  }

  InvalidInputException tooLarge() {
    return source.fault("unpacks to more than " + MOST_MEGABYTES + " MB; save the table as CSV");
  }

  InvalidInputException damaged(String cause) {
    return source.fault(
        "is not a readable XLSX workbook or ODS file; save it again as XLSX or CSV. Cause: "
            + Words.quoted(cause.replace('\n', ' ')));
  }
}
