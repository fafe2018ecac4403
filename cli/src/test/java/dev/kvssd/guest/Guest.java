package dev.kvssd.guest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kvssd.cli.Processes;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Debian's kernel under QEMU, which needs neither KVM nor root. All that it can reach is one port
 * of this machine's loopback, which it knows as port 4420 of 10.0.2.100.
 */
final class Guest {
  private static final String QEMU = "qemu-system-x86_64";
  private static final List<String> HOST_PROGRAMS = List.of(QEMU, "socat", "xzcat", "ldd");
  private static final List<String> GUEST_PROGRAMS =
      List.of("busybox", "nvme", "fio", "mke2fs", "e2fsck");

  /** Several times what a busy machine needs. It only keeps a hung guest from hanging the build. */
  private static final Duration PATIENCE = Duration.ofMinutes(7);

  /** Hears each line that the guest prints. */
  interface Listener {
    void hear(String line) throws Exception;
  }

  private final Path folder;
  private final Map<String, byte[]> files = new LinkedHashMap<>();

  Guest(Path folder) {
    this.folder = folder;
  }

  /** What this machine lacks to boot a guest. */
  static List<String> missing() {
    List<String> missing = new ArrayList<>();
    Stream.concat(HOST_PROGRAMS.stream(), GUEST_PROGRAMS.stream())
        .filter(program -> find(program).isEmpty())
        .forEach(missing::add);
    if (!Files.exists(kernel().resolve("vmlinuz"))) {
      missing.add("a kernel in " + kernel());
    }
    return missing;
  }

  Guest with(String name, byte[] content) {
    files.put(name, content);
    return this;
  }

  /** Boots the guest, whose {@code /init} must be among its files, and waits until it is off. */
  void run(int port, Listener listener) throws Exception {
    Path initramfs = pack();
    // Each of the guest's connections gets a socat, which carries it to the port.
    String forward =
        "tcp:10.0.2.100:4420-cmd:socat -lf /dev/null STDIO TCP4:127.0.0.1:" + port + ",,nodelay";
    List<String> command = new ArrayList<>(List.of(find(QEMU).orElseThrow().toString()));
    // On a thread each, one emulated processor can run code that the other is patching, and crash.
    command.addAll(List.of("-accel", "tcg,thread=single"));
    command.addAll(List.of("-smp 2 -m 512 -nodefaults -display none -no-reboot".split(" ")));
    command.addAll(List.of("-kernel", kernel().resolve("vmlinuz").toString()));
    command.addAll(List.of("-initrd", initramfs.toString(), "-serial", "stdio"));
    command.addAll(
        List.of(
            "-append",
            "console=ttyS0 loglevel=1 panic=-1 mitigations=off no_timer_check cryptomgr.notests"));
    command.addAll(List.of("-netdev", "user,id=only,restrict=on,ipv6=off,guestfwd=" + forward));
    command.addAll(List.of("-device", "virtio-net-pci,netdev=only,romfile="));
    Process qemu = new ProcessBuilder(command).redirectErrorStream(true).start();
    qemu.onExit()
        .completeOnTimeout(qemu, PATIENCE.toSeconds(), TimeUnit.SECONDS)
        .thenAccept(Processes::kill);
    try (BufferedReader console = qemu.inputReader(UTF_8)) {
      for (String line = console.readLine(); line != null; line = console.readLine()) {
        listener.hear(line);
      }
    } finally {
      Processes.kill(qemu);
    }
  }

  private Path pack() throws IOException {
    Path file = folder.resolve("initramfs");
    try (Initramfs archive = new Initramfs(file)) {
      for (String program : GUEST_PROGRAMS) {
        archive.addProgram(find(program).orElseThrow());
      }
      archive.addModules(
          kernel(), "virtio_pci", "virtio_net", "crc32c_generic", "nvme-tcp", "ext4");
      for (Map.Entry<String, byte[]> each : files.entrySet()) {
        archive.add(each.getKey(), each.getValue());
      }
    }
    return file;
  }

  /** Where {@code .ci/fetch-guest-kernel} puts it. */
  private static Path kernel() {
    String cache = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
    return Path.of(
        cache.isEmpty() ? System.getenv("HOME") + "/.cache" : cache, "kvssd", "guest-kernel");
  }

  private static Optional<Path> find(String program) {
    return Stream.of((System.getenv("PATH") + ":/usr/sbin:/sbin").split(":"))
        .map(place -> Path.of(place, program))
        .filter(Files::isExecutable)
        .findFirst();
  }
}
