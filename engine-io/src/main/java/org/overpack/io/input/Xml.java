package org.overpack.io.input;

import java.io.Reader;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Walks an XML document by the local names of its elements, whatever their namespaces. It reads no
 * DTD, so it expands no entity and opens nothing that the document names.
 */
public final class Xml {
  private final XMLStreamReader events;
  private int depth;

  /** Stands before the root element. The caller closes the text. */
  public Xml(Reader text) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // These limits count each "&amp;", of which an ordinary file may have any number.
    for (String limit : List.of("totalEntitySizeLimit", "maxGeneralEntitySizeLimit")) {
      factory.setProperty("http://www.oracle.com/xml/jaxp/properties/" + limit, "0");
    }
    events = factory.createXMLStreamReader(text);
  }

  /** How many elements are open, the current one included. */
  public int depth() {
    return depth;
  }

  /** Moves to the next element at any level inside the one at {@code outer}, 0 for the document. */
  public boolean nextInside(int outer) throws XMLStreamException {
    return advance(outer, null);
  }

  private boolean advance(int outer, @Nullable StringBuilder passed) throws XMLStreamException {
    while (depth >= outer && events.hasNext()) {
      int event = events.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        depth++;
        return true;
      }
      if (passed != null && events.isCharacters()) {
        passed.append(events.getText());
      }
      depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
    }
    return false;
  }

  /** Moves to the end of the current element. */
  public void skip() throws XMLStreamException {
    int outer = depth;
    boolean more = true;
    while (more) {
      more = nextInside(outer);
    }
  }

  public String name() {
    return events.getLocalName();
  }

  /** An attribute's value, which is empty if the element has none. */
  public String attribute(String name) {
    String value = events.getAttributeValue(null, name);
    return value == null ? "" : value;
  }

  /** Whether an attribute is true. */
  public boolean is(String name) {
    return attribute(name).equals("1") || attribute(name).equals("true");
  }

  /** The text of an element that holds no others. */
  public String text() throws XMLStreamException {
    depth--;
    return events.getElementText();
  }

  /** Moves as {@link #nextInside} does, and adds the text on the way to {@code passed}. */
  public boolean nextInside(int outer, StringBuilder passed) throws XMLStreamException {
    return advance(outer, passed);
  }

  public int line() {
    return events.getLocation().getLineNumber();
  }
}
