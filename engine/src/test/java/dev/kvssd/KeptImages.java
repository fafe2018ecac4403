package dev.kvssd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kvssd.image.Feature;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPInputStream;

/** The image that was made when each format feature was added. None is ever made again. */
final class KeptImages {
  private KeptImages() {}

  /**
   * Unpacks {@code features/NAME.img.gz} into a folder. An image that is too large for that is
   * {@code NAME.img.tar.gz}, from {@code tar --sparse}, which leaves its holes out.
   */
  static Path unpack(Feature feature, Path folder) throws IOException {
    String name = feature.name().toLowerCase(Locale.ROOT).replace('_', '-') + ".img";
    String resource =
        feature == Feature.SPARSE_MAP ? "/released/format-1-nvmkv.img" : "/features/" + name;
    Path image = folder.resolve(name);
    try (InputStream gzip = KeptImages.class.getResourceAsStream(resource + ".gz");
        InputStream tar = KeptImages.class.getResourceAsStream(resource + ".tar.gz")) {
      if (gzip != null) {
        Files.copy(new GZIPInputStream(gzip), image);
      } else {
        assertThat(tar).as("the kept image of %s, %s.gz", feature, resource).isNotNull();
        untar(tar, folder);
      }
    }
    return image;
  }

  private static void untar(InputStream archive, Path folder) throws IOException {
    Process tar = new ProcessBuilder("tar", "-xzf", "-").directory(folder.toFile()).start();
    try (OutputStream in = tar.getOutputStream()) {
      archive.transferTo(in);
    }
    assertThat(tar.onExit().join().exitValue()).as("the exit code of tar").isZero();
  }
}
