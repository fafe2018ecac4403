package dev.kvssd.inspect.survey;

import java.util.Arrays;

/** The start of a value, cut between characters so that the start of a text is still text. */
final class Preview {
  private static final int MAX_BYTES = 64;
  private static final int MAX_CONTINUATION_BYTES = 3;

  private Preview() {}

  static byte[] of(byte[] value) {
    if (value.length <= MAX_BYTES) {
      return value;
    }
    int end = MAX_BYTES;
    while (end > MAX_BYTES - MAX_CONTINUATION_BYTES && (value[end] & 0xC0) == 0x80) {
      end--;
    }
    boolean startsCharacter = (value[end] & 0xC0) == 0xC0;
    return Arrays.copyOf(value, startsCharacter ? end : MAX_BYTES);
  }
}
