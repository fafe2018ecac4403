package dev.kvssd.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jline.utils.WCWidth;
import org.jspecify.annotations.Nullable;

/** Text as a terminal shows it: what must be escaped, and how many columns the rest takes. */
public final class Text {
  private static final char ESCAPE = '\033';
  private static final String ELLIPSIS = "…";

  private Text() {}

  /** The bytes as text, or null if they are not UTF-8. */
  public static @Nullable String decode(byte[] bytes) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return null;
    }
  }

  /** One line that cannot steer a terminal: control characters are spelt out. */
  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder(text.length());
    appendEscaped(escaped, text, false);
    return escaped.toString();
  }

  /** As {@link #escape(String)}; bytes that are not UTF-8 are spelt {@code \xff}. */
  public static String escape(byte[] bytes) {
    return escapeBytes(bytes, false);
  }

  /** As {@link #escape(byte[])}, but line ends and tabs stay. */
  public static String escapeLines(byte[] bytes) {
    return escapeBytes(bytes, true);
  }

  private static String escapeBytes(byte[] bytes, boolean keepLines) {
    StringBuilder escaped = new StringBuilder(bytes.length);
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer valid = CharBuffer.allocate(bytes.length);
    while (in.hasRemaining()) {
      CoderResult result = decoder.decode(in, valid.clear(), true);
      appendEscaped(escaped, valid.flip(), keepLines);
      for (int i = 0; result.isError() && i < result.length(); i++) {
        escaped.append("\\x").append(HexFormat.of().toHexDigits(in.get()));
      }
    }
    return escaped.toString();
  }

  private static void appendEscaped(StringBuilder escaped, CharSequence text, boolean keepLines) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!isControl(c) || (keepLines && (c == '\n' || c == '\t'))) {
        escaped.append(c);
      } else if (c == '\n') {
        escaped.append("\\n");
      } else if (c == '\t') {
        escaped.append("\\t");
      } else if (c == '\r') {
        escaped.append("\\r");
      } else if (c < 0x80) {
        escaped.append("\\x").append(HexFormat.of().toHexDigits((byte) c));
      } else {
        escaped.append("\\u").append(HexFormat.of().toHexDigits(c));
      }
    }
  }

  /** C0 and C1 controls, and the marks that break or reverse a line. */
  static boolean isControl(char c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069);
  }

  /** The columns that the text takes. Colour codes take none, and East Asian characters two. */
  public static int width(String text) {
    int width = 0;
    int at = 0;
    while (at < text.length()) {
      int c = text.codePointAt(at);
      if (c == ESCAPE && text.indexOf('m', at) > 0) {
        at = text.indexOf('m', at) + 1;
      } else {
        width += width(c);
        at += Character.charCount(c);
      }
    }
    return width;
  }

  private static int width(int codePoint) {
    return codePoint < 0x80 ? 1 : Math.max(0, WCWidth.wcwidth(codePoint));
  }

  public static String padRight(String text, int columns) {
    return text + " ".repeat(Math.max(0, columns - width(text)));
  }

  public static String padLeft(String text, int columns) {
    return " ".repeat(Math.max(0, columns - width(text))) + text;
  }

  /** Uncoloured text cut to at most that many columns, with an ellipsis if it was cut. */
  public static String truncate(String text, int columns) {
    if (width(text) <= columns) {
      return text;
    }
    int end = 0;
    int width = width(ELLIPSIS);
    while (width + width(text.codePointAt(end)) <= columns) {
      width += width(text.codePointAt(end));
      end = text.offsetByCodePoints(end, 1);
    }
    return columns > 0 ? text.substring(0, end) + ELLIPSIS : "";
  }

  /**
   * The words of a paragraph as lines of at most that many columns; a longer word stays whole. Runs
   * of spaces stay within a line, as they may be part of a name.
   */
  public static List<String> wrap(String paragraph, int columns) {
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String word : paragraph.strip().replaceAll("\\s*\n\\s*", " ").split("(?<=\\S)\\s", -1)) {
      if (line.isEmpty()) {
        line = word;
      } else if (width(line) + 1 + width(word) <= columns) {
        line = line + " " + word;
      } else {
        lines.add(line);
        line = word.stripLeading();
      }
    }
    lines.add(line);
    return lines;
  }
}
