package io.optim.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.optim.testfunctions.TestFunctions;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a whole process shows: signals, a full disk, and no fonts. */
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
