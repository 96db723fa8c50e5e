package io.optim.lab.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.optim.core.internal.message.MessageRenderer;
import io.optim.lab.internal.OptionName;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads small files in the forms that instruments and people save. In the texts, ¶ ends a line. */
class DataTableTest {
  static DataTable read(DataTable.Reader reader, byte[] bytes) {
    try {
      return reader.read(new ByteArrayInputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static DataTable read(DataTable.Reader reader, String text) {
    return read(
        reader, text.replace('¶', '\n').replace('→', '\t').getBytes(StandardCharsets.UTF_8));
  }

  private static Columns select(String text, String columns) {
    return read(DataTable.reader(), text).select(columns.split("&"));
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      value = {
        "x,y¶1,0.5¶2,-1.25¶3,1500 => x&y",
        "Y;X;¶0,5;1;¶-1,25;2;¶1500;3; => x&y",
        "sep=;¶x;y¶1;0,5¶2;−1,25¶3;1 500,0 => x&y",
        "t(s) V(mV)¶1 0,5¶2 -1,25¶3 1500 => t&V",
        "time [s]  cell voltage¶1  0.5¶2  -1.25¶3  1500 => time&cell voltage",
        "# 3 rows, 2 columns¶# x y¶1→ 0.5¶¶2 →→-0.125D+01¶# paused¶3   1.5E3 => x&y",
        "1→→0.5¶2→-1.25¶3→→1500 => 1&2",
        "name→x→y→z¶run 1→1→0.5→¶run 2→2→-1.25→7¶run 3→3→1500→8 => x&y",
        "Rate,100,,1,0.5,¶Source,CH1,,2,-1.25,¶,,,3,1500, => 4&5",
        "0,5;1;;R1;R2¶-1,25;2;;7;8¶1500;3;;7;8 => 2&1",
        "Report 7¶Date: 2024-01-05¶>>>Begin<<<¶1→0,5¶2→-1,25¶3→1500¶>>>End<<< => 1&2",
        "3;scans;92¶\"Scan\";\"RGA\";18,3;0,01¶\"Data\";5¶\"n\";\"p\";¶1; 5,0e-01;¶2; -1,25e+00;¶3;"
            + " 1,5e+03; => n&p",
        "l = 20,,l = 30,¶\"U, mV\",\"I, mA\",\"V, mV\",\"J,"
            + " mA\"¶9,9,1,\"0,5\"¶9,9,2,\"-1,25\"¶9,9,3,\"1500\" => V&J, mA",
        "x,y¶s,m/s¶1,0.5¶2,(1.25)¶3,\"1,500.0\" => x&y",
        "| x | y |¶|---|---|¶| 1 | 0.5 |¶| 2 | 1.25- |¶| 3 | 1.5×10³ | => x&y",
        "Data:  y  x¶0.5 1¶-1.25 2¶1'500 3 => x&y",
        "\"x\" \"y\"¶\"1\" 1 0.5¶\"2\" 2 -1.25¶\"3\" 3 1500 => x&y",
        ",0,1¶0,1,0.5¶1,2,-1.25¶2,3,1500 => 2&3",
        "time,400,450¶1,9,0.5¶2,9,-1.25¶3,9,1500 => time&450",
        "3,2¶1,0.5,7¶2,-1.25,7¶3,1500,7 => 1&2",
        "\"A 5 inch disc¶x,y¶1,0.5 V¶2,-1.25 V¶3,1500 V => x&y",
        "x,note,y¶1,\"two¶lines\",0.5¶2,,-1.25¶3,ok,1500 => x&y"
      })
  void findsTheSameNumbersInEveryForm(String text, String columns) {
    Columns data = select(text, columns);
    assertThat(data.get(0)).as("%s", data).containsExactly(1, 2, 3);
    assertThat(data.get(1)).containsExactly(0.5, -1.25, 1500);
    assertThat(data.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, ток",
    "UTF-16, ток",
    "UTF-16LE, ток",
    "UTF-16BE, ток",
    "windows-1251, ток",
    "windows-1252, Länge°C"
  })
  void findsTheEncoding(String charset, String name) {
    String text = "t;" + name + "\r\n1;0,5\r\n2;1,5\r";
    assertThat(read(DataTable.reader(), text.getBytes(Charset.forName(charset))).titles())
        .containsExactly("t", name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      value = {
        "2024-02-28,1¶2024-03-01,2¶2025-03-01,3 => 0 2 367",
        "28.02.24;1¶01.03.24;2 => 0 2",
        "2/28/2024,1¶3/1/2024,2 => 0 2",
        "28/02/2024,1¶01/03/2024,2 => 0 2",
        "28 Feb 2024,1¶\"March 1, 2024\",2¶03-Mar-24,3 => 0 2 4",
        "2024-01,1¶2024-03,2 => 0 60",
        "\"14 : 35 : 09\",1, ¶\"14 : 36 : 10\",2, => 0 61",
        "23:59:58,5;1¶00:00:01;2 => 0 2.5",
        "11:59:00 AM,1¶12:01:00 PM,2¶1:00:00 PM,3 => 0 120 3660",
        "00:59.5,1¶01:01.0,2 => 0 1.5",
        "2024-03-31T01:30:00+01:00,1¶2024-03-31T03:30:00+02:00,2¶2024-03-31T02:00:00Z,3 => 0 3600"
            + " 5400",
        "2024-01-01 10:00 1¶2024-01-02 10:01 2 => 0 86460",
        "date;time;y¶31.12.2023;23:00:00;1¶02.01.2024;00:00:00;2 => 0 90000"
      })
  void takesDatesAsDaysAndTimesAsSecondsSinceTheFirstRow(String text, String expected) {
    assertThat(select(text, "1").get(0)).containsExactly(numbers(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      value = {
        "x,y¶1,1¶2,NaN¶3,¶4,#DIV/0!¶5,5 => 1 5 => lines 3-5: no value in column 2 'y'",
        "x,y¶1,1¶2,about 2¶3,3 => 1 3 => line 3: text in column 2 'y', such as 'about 2'",
        "x,y¶1,1¶2,2¶paused¶3,3¶x,y¶4,4 => 1 2 3 4 => lines 4, 6: text",
        "1 1 9¶2 9¶3 3 9¶4 4 9 => 1 3 4 => line 2: not 3 cells",
        "1,1,a¶2,2,b¶3,3,Total => 1 2 => line 3: a summary",
        "1,1¶2,2¶3,3¶4,4¶5,6¶15,16 => 1 2 3 4 6 => line 6: it is the sum",
        "1;1.5¶2;2,5 => 1.5 2.5 => a decimal point in '1.5' on line 1 and a decimal comma",
        "1,5;950¶2,5;1.250 => 950 1250 => '1.250' on line 2 was read as 1250",
        "12:30,1¶12:45,2 => 1 2 => read as hours and minutes",
        "date,y¶45000,1¶45001,2 => 1 2 => serial dates",
        "k,v¶7,7¶8,8¶x,y¶1,1¶2,2¶3,3¶4,4¶5,5¶6,6¶7,7¶8,9 => 1 2 3 4 5 6 7 9 => on lines 2-3 as well"
      })
  void saysWhatItLeftOutOrHadToAssume(String text, String y, String warning) {
    Columns data = select(text, "1&2");
    assertThat(data.get(1)).containsExactly(numbers(y));
    assertThat(data.warnings()).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      value = {
        "1→1,234¶2→5,678 => 1&2 => '1,234' on line 1 may be a decimal one, or stand between"
            + " thousands; say which with --decimal",
        "1;950¶2;1.250 => 1&2 => --decimal",
        "01/02/2024,1¶01/03/2024,2 => 1&2 => --dates dmy or --dates mdy",
        "13/02/2024,1¶02/13/2024,2 => 1&2 => '02/13/2024' on line 2 is not in the order",
        "a,b¶1,1¶2,2¶¶c,d¶3,3¶4,4 => 1&2 => --lines 1:3",
        "x,y¶0,5,1,25¶1,5,2,25 => x&y => line 1 has 2 names for 4 columns (a number with a comma in"
            + " it must be in quotes)",
        "x,y¶1,950¶2,990¶3,1,020 => x&y => line 4 has 3 cells",
        "1,950 mV¶2,1.02 V => 1&2 => changes its unit between lines 1 and 2",
        "1 950 mV¶2 1.02 V => 1&2 => changes its unit",
        "U,I,U,I¶1,2,3,4¶2,3,4,5 => U => several columns are named 'U'",
        "x,y¶1,2¶2,3 => z => no column 'z'; there are values in column 1 'x', column 2 'y'",
        "x,n,y¶1,a,2¶2,b,3 => x&n => no row has a value",
        "1,1¶2,1e999 => 1&2 => too large",
        "x,y => 1 => no rows of numbers",
        "¶ => 1 => it is empty"
      })
  void refusesWhatIsInDoubtAndNamesTheCure(String text, String columns, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> select(text, columns))
        .withMessageContaining(cause);
  }

  @Test
  void aSettingSettlesTheDoubt() {
    assertThat(read(DataTable.reader().decimal(','), "1→1,234¶2→5,678").select("2").get(0))
        .containsExactly(1.234, 5.678);
    assertThat(read(DataTable.reader().decimal('.'), "1→1,234¶2→5,678").select("2").get(0))
        .containsExactly(1234, 5678);
    assertThat(
            read(DataTable.reader().dates("mdy"), "01/02/2024,1¶01/03/2024,2").select("1").get(0))
        .containsExactly(0, 1);
    assertThat(read(DataTable.reader().separator('~'), "1~5¶2~6").select("2").get(0))
        .containsExactly(5, 6);
    Columns second =
        read(DataTable.reader().lines(4, 7), "a,b¶1,1¶2,2¶¶c,d¶3,5¶4,6¶5,7").select("d");
    assertThat(second.get(0)).containsExactly(5, 6);
    assertThat(second.lines()).containsExactly(6, 7);
  }

  @Test
  void saysHowItRead() {
    assertThat(select("Run 7¶¶x;y¶s;V¶1;0,5¶2;1,5¶End", "x&y"))
        .hasToString(
            "UTF-8, split at semicolons, with decimal commas\n"
                + "2 rows from lines 5-6, with the names on line 3\n"
                + "not data: lines 1, 7");
  }

  @Test
  void aWarningKeepsItsKeyForTranslation() {
    List<String> warnings = select("x,y¶1,2¶2,oops¶3,4¶4,5", "x&y").warnings();
    assertThat(MessageRenderer.of("ru").render(warnings))
        .isEqualTo("пропущено (строка 3): столбец 2 'y' содержит текст, например 'oops'");
  }

  @Test
  void aRefusalLetsAFrontEndNameItsOwnField() {
    MessageRenderer page =
        MessageRenderer.ENGLISH.substituting(
            argument ->
                argument instanceof OptionName option ? "<" + option.name() + ">" : argument);
    Throwable refusal = catchThrowable(() -> select("x,y¶01/02/03,1¶02/02/03,2¶03/02/03,4", "x&y"));
    assertThat(refusal).hasMessageContaining("--dates dmy");
    assertThat(page.render(refusal)).contains("<dates> dmy").doesNotContain("--");
  }

  @Test
  void refusesWhatIsNoTableOrTooLarge() {
    byte[] noise = new byte[1000];
    new Random(1).nextBytes(noise);
    Map.of(
            "neither text",
            noise,
            "250,000 characters",
            "1,".repeat(130_000).getBytes(StandardCharsets.UTF_8),
            "old or a locked",
            new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0},
            "not a whole xlsx",
            new byte[] {'P', 'K', 3, 4, 0})
        .forEach(
            (cause, bytes) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> read(DataTable.reader(), bytes))
                    .withMessageContaining(cause));
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return '1';
          }

          @Override
          public int read(byte[] into, int from, int count) {
            return count;
          }
        };
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DataTable.reader().read(endless))
        .withMessageContaining("100 MB");
  }

  @Property(seed = "14")
  void anyNumbersComeBackExactly(@ForAll long seed) {
    Random random = new Random(seed);
    String separator = List.of(",", ";", "\t", " ", ", ", " | ").get(random.nextInt(6));
    char mark = separator.contains(",") || random.nextBoolean() ? '.' : ',';
    double[][] columns = new double[2 + random.nextInt(3)][];
    int rows = 2 + random.nextInt(10);
    Arrays.setAll(
        columns,
        k ->
            random
                .doubles(rows)
                .map(u -> (u - 0.3) * Math.pow(10, random.nextInt(12) - 6))
                .toArray());
    String text =
        IntStream.range(0, rows)
            .mapToObj(
                i ->
                    Arrays.stream(columns)
                        .map(column -> Double.toString(column[i]).replace('.', mark))
                        .collect(Collectors.joining(separator)))
            .collect(
                Collectors.joining("¶", random.nextBoolean() ? "Logger 2, rev. 1.5¶" : "", ""));
    Columns data = select(text, "1&" + columns.length);
    assertThat(data.get(0)).containsExactly(columns[0]);
    assertThat(data.get(1)).containsExactly(columns[columns.length - 1]);
  }

  @Test
  void aNameIsFoundBeforeAUnitInFullWidthBrackets() throws IOException {
    byte[] text = "t（s）,U（V）\n1,5\n2,7\n".getBytes(StandardCharsets.UTF_8);
    assertThat(DataTable.reader().read(new ByteArrayInputStream(text)).select("U").get(0))
        .containsExactly(5, 7);
  }
}
