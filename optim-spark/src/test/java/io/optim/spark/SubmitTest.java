package io.optim.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the manual's example, and hands it to the class behind spark-submit. */
class SubmitTest {
  @Test
  @Timeout(180)
  void theExampleRuns(@TempDir Path folder) throws Exception {
    Matcher block =
        Pattern.compile("```java spark\\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Path.of("../docs/long-runs.md")));
    assertThat(block.find()).isTrue();
    Path source = Files.writeString(folder.resolve("Logistic.java"), block.group(1));
    String classPath = System.getProperty("java.class.path");
    assertThat(
            tool(
                "javac",
                "-proc:none",
                "-cp",
                classPath,
                "-d",
                folder + "/classes",
                source.toString()))
        .isZero();
    assertThat(tool("jar", "-cf", folder + "/model.jar", "-C", folder + "/classes", ".")).isZero();
    // The odds are 3 to 1 with the first feature, and 1 to 2 with the second.
    Files.writeString(
        folder.resolve("rows.csv"), "1,1,0\n1,1,0\n1,1,0\n0,1,0\n1,0,1\n0,0,1\n0,0,1\n");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath,
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local[2]",
                "--conf",
                "spark.ui.enabled=false",
                "--class",
                "Logistic",
                "model.jar",
                "rows.csv",
                "run.journal")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("out").toFile())
            .start();
    try {
      process.waitFor();
    } finally {
      process.destroyForcibly();
    }
    assertThat(Files.readString(folder.resolve("out")))
        .contains("CONVERGED", "x = (1.09861", ", -0.69314");
  }

  private static int tool(String name, String... arguments) {
    return ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments);
  }
}
