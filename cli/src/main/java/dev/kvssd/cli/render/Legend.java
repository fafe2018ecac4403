package dev.kvssd.cli.render;

import dev.kvssd.cli.output.Markup;
import java.util.LinkedHashMap;
import java.util.Map;

/** What the colours in one of the report's pictures mean. */
final class Legend {
  private final Map<String, String> meanings = new LinkedHashMap<>();

  /** Explains the shapes of one of {@link ReportStyle}'s classes. */
  Legend add(String kind, String meaning) {
    meanings.put(kind, meaning);
    return this;
  }

  void draw(Markup page) {
    page.add("<p class=\"legend\">");
    meanings.forEach(
        (kind, meaning) -> page.add("<span><i class=\"%s\"></i>%s</span>", kind, meaning));
    page.add("</p>");
  }
}
