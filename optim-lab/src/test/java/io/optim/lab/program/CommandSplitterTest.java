package io.optim.lab.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;

class CommandSplitterTest {
  @Test
  void splitsAtBlanksAndQuotes() {
    assertThat(
            CommandSplitter.split(
                " C:\\bin\\run.exe  \"a b\"c 'it\\' x\\ y \"q\\\"\" '' $HOME;*|>"))
        .containsExactly("C:\\bin\\run.exe", "a bc", "it\\", "x y", "q\"", "", "$HOME;*|>");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Program.of("a 'b"))
        .withMessageContaining("not closed");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Program.of(" "))
        .withMessageContaining("empty");
  }

  @Property(seed = "1")
  void joinedWordsSplitAgain(@ForAll List<@Chars({'a', ' ', '\\', '"', '\'', '\n'}) String> words) {
    assertThat(CommandSplitter.split(CommandSplitter.join(words))).isEqualTo(words);
  }
}
