package io.optim.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.optim.core.Journal;
import io.optim.testfunctions.TestFunctions;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests what needs a separate process: signals, a full disk, and a system without fonts. */
@EnabledOnOs(OS.LINUX)
@Timeout(180)
class ProcessTest {
  @TempDir Path folder;

  private ProcessBuilder command(String line) {
    return new ProcessBuilder(
            Stream.concat(
                    Stream.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Duser.home=" + folder,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName()),
                    Arrays.stream(line.split(" ")))
                .toList())
        .directory(folder.toFile())
        .redirectOutput(folder.resolve("out").toFile())
        .redirectError(folder.resolve("err").toFile());
  }

  private String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  @Test
  void aSignalKeepsTheBestPoint() throws Exception {
    Process process = command("minimize --function rosenbrock --dimension 200000 --json").start();
    while (process.isAlive() && !read("err").contains("box:")) {
      Thread.sleep(20);
    }
    process.destroy();
    assertThat(process.waitFor()).isEqualTo(128 + 15);
    JsonObject json = JsonParser.parseString(read("out")).getAsJsonObject();
    assertThat(json.get("status").getAsString()).isEqualTo("STOPPED");
    assertThat(json.get("value").getAsDouble())
        .isEqualTo(
            TestFunctions.named("rosenbrock", 200_000).value(Outcome.numbers(json.get("point"))));
  }

  @Test
  void aFullDiskIsAnError() throws Exception {
    assertThat(
            command("minimize x^2 --from 1 --json")
                .redirectOutput(new File("/dev/full"))
                .start()
                .waitFor())
        .isEqualTo(2);
    assertThat(read("err")).endsWith("optim: cannot write to standard output\n");
  }

  /**
   * Returns a command that optimises a script. The script records each call, and after this many
   * calls hangs with a child process.
   */
  private ProcessBuilder calibration(int calls) throws IOException {
    Files.writeString(
        folder.resolve("model"),
        """
        if [ $(cat calls | wc -l) -ge %d ]; then sleep 300 & echo $! >> children; wait; exit 1; fi
        echo $1 $2 >> calls
        awk "BEGIN { printf \\"%%.17g\\", ($1 - 0.3)^2 + ($2 - 2)^2 }"
        """
            .formatted(calls));
    Files.deleteIfExists(folder.resolve("children"));
    ProcessBuilder builder =
        command(
            "minimize --box 0:1,0:5 --method de --population 10 --max-evaluations 80 --threads 2"
                + " --json");
    builder.command(
        Stream.concat(
                builder.command().stream(), Stream.of("--program", "sh model", "--journal", "run"))
            .toList());
    return builder;
  }

  private Process hung(int calls) throws Exception {
    Process process = calibration(calls).start();
    while (process.isAlive() && !Files.exists(folder.resolve("children"))) {
      Thread.sleep(20);
    }
    while (process.isAlive()
        && Journal.read(folder.resolve("run")).evaluations() < read("calls").lines().count()) {
      Thread.sleep(20);
    }
    assertThat(process.isAlive()).as(read("err")).isTrue();
    return process;
  }

  @Test
  void aRunThatIsKilledTwiceComesToTheSameAnswer() throws Exception {
    for (int calls : new int[] {20, 50}) {
      Process process = hung(calls);
      assertThat(
              Outcome.of(
                      "minimize",
                      "--program",
                      "sh model",
                      "--box",
                      "0:1,0:5",
                      "--journal",
                      folder + "/run")
                  .err())
          .contains("in use by another run");
      List<ProcessHandle> family = process.descendants().toList();
      process.destroyForcibly().waitFor();
      family.forEach(ProcessHandle::destroyForcibly);
    }
    assertThat(calibration(1000).start().waitFor()).as(read("err")).isZero();
    String resumed = read("out");
    assertThat(read("calls")).hasLineCount(80);
    Files.delete(folder.resolve("run"));
    ProcessBuilder unbroken = calibration(1000);
    String seed = JsonParser.parseString(resumed).getAsJsonObject().get("seed").getAsString();
    unbroken.command(
        Stream.concat(unbroken.command().stream(), Stream.of("--seed", seed)).toList());
    assertThat(unbroken.start().waitFor()).isZero();
    assertThat(read("out")).isEqualTo(resumed);
  }

  /** Ctrl-C in a terminal also reaches the program, and that must not count as a failed call. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSignalLeavesNoChildBehind(boolean toTheProgramToo) throws Exception {
    Process process = hung(20);
    Thread.sleep(500);
    List<ProcessHandle> family = process.descendants().toList();
    process.children().filter(any -> toTheProgramToo).forEach(ProcessHandle::destroy);
    process.destroy();
    assertThat(process.waitFor()).isEqualTo(128 + 15);
    assertThat(read("out")).contains("\"STOPPED\"", "\"failedEvaluations\":0");
    assertThat(read("run")).doesNotContain("NaN");
    assertThat(family).hasSizeGreaterThan(1).allMatch(member -> member.info().command().isEmpty());
  }

  @Test
  void aJournalOnAFullDiskKeepsWhatItHas() throws Exception {
    String line =
        "minimize --function rastrigin --method de --max-evaluations 3000 --json --journal ";
    ProcessBuilder limited = command(line + "run");
    limited.command(
        Stream.concat(
                Stream.of("sh", "-c", "ulimit -f 100; exec \"$@\"", "sh"),
                limited.command().stream())
            .toList());
    assertThat(limited.start().waitFor()).isEqualTo(2);
    assertThat(read("err")).contains("optim: cannot write the journal run").doesNotContain("\tat ");
    String kept = read("run");
    assertThat(kept).hasSizeGreaterThan(40_000).endsWith("\n");
    assertThat(Outcome.ofLine(line + folder.resolve("run")).code()).isZero();
    assertThat(read("run")).startsWith(kept);
    assertThat(Journal.read(folder.resolve("run")).evaluations()).isEqualTo(3000);
  }

  @Test
  void aSystemWithNoFontIsAnError() throws Exception {
    ProcessBuilder plot = command("plot x^2 --from 1 --out a.png");
    plot.environment()
        .put(
            "FONTCONFIG_FILE",
            Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>").toString());
    assertThat(plot.start().waitFor()).isEqualTo(2);
    assertThat(read("err")).contains("optim: pictures need a system font").doesNotContain("\tat ");
  }
}
