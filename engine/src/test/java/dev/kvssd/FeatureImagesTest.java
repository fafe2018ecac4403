package dev.kvssd;

import static dev.kvssd.Fixtures.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kvssd.image.Feature;
import dev.kvssd.image.Image;
import dev.kvssd.image.file.MappedFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every format feature has a kept image. The tests of each feature read all that is in it. */
class FeatureImagesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void hasAnImageThatRequiresIt(Feature feature) throws IOException {
    Path image = KeptImages.unpack(feature, folder);
    try (MappedFile file = MappedFile.open(image, false)) {
      assertThat(Image.open(file).requires(feature)).isTrue();
    }
  }

  /** It took 200 pairs and a flush, then overwrites of the even keys and one delete. */
  @Test
  void theImageOfFourTerabytesOpensWhole() throws IOException {
    Path image = KeptImages.unpack(Feature.LARGE_FLASH, folder);
    List<Pair> pairs =
        IntStream.range(0, 200)
            .filter(key -> key != 7)
            .mapToObj(
                key -> new Pair(bytes("key" + key), bytes(key + " in round " + (2 - key % 2))))
            .toList();
    assertThat(Fsck.of(image).check().problems()).isEmpty();
    try (Device device = Device.open(image)) {
      Namespace namespace = device.namespace("default");
      assertThat(namespace.scan(Scan.all()).toList()).containsExactlyInAnyOrderElementsOf(pairs);
      namespace.put(bytes("key7"), bytes("again"));
      device.compact();
    }
    try (Device device = Device.open(image)) {
      Namespace namespace = device.namespace("default");
      assertThat(namespace.scan(Scan.all()).toList()).containsAll(pairs).hasSize(200);
    }
    assertThat(Fsck.of(image).check().problems()).isEmpty();
  }
}
