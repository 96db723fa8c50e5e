package io.optim.lab.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class WorkbookTest {
  private static byte[] workbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Workbook book = new Workbook(bytes, "test", "1.0");
    book.newWorksheet("Notes").value(0, 0, "Made-up numbers");
    Worksheet run = book.newWorksheet("Run");
    run.value(0, 1, "Title");
    List<String> names = List.of("day", "clock", "stamp", "y", "typed");
    IntStream.range(0, names.size()).forEach(k -> run.value(2, k + 1, names.get(k)));
    for (int i = 0; i < 3; i++) {
      run.value(3 + i, 1, LocalDate.of(2024, 2, 28).plusDays(2 * i));
      run.style(3 + i, 1).format("dd\\.mm\\.yyyy").set();
      run.value(3 + i, 4, 1.125 + i);
      run.style(3 + i, 4).format("0.0 \"days\"").set();
      run.value(3 + i, 5, i + ",5");
      run.value(3 + i, 3, LocalDateTime.of(2024, 1, 1, 23, 59, 59).plusSeconds(i));
      run.style(3 + i, 3).format("yyyy-mm-dd hh:mm:ss").set();
      run.value(3 + i, 2, 0.75 + i / 4.0);
      run.style(3 + i, 2).format("[h]:mm").set();
    }
    Worksheet other = book.newWorksheet("Other");
    IntStream.range(0, 4).forEach(k -> other.value(k / 2, k % 2, 10 * k));
    book.finish();
    return bytes.toByteArray();
  }

  @Test
  void readsStoredNumbersDatesAndTimesFromTheFirstTable() throws IOException {
    Columns data =
        DataTableTest.read(DataTable.reader(), workbook()).select("y", "typed", "stamp", "day");
    assertThat(data.get(0)).containsExactly(1.125, 2.125, 3.125);
    assertThat(data.get(1)).containsExactly(0.5, 1.5, 2.5);
    assertThat(data.get(2)).containsExactly(0, 1, 2);
    // The clock beside the day completes it: 18, 24 and 30 hours.
    assertThat(data.get(3)).containsExactly(0, 54 * 3600, 108 * 3600);
    assertThat(data.lines()).containsExactly(4, 5, 6);
    assertThat(data.warnings())
        .containsExactly("the sheet 'Run' was read; for Other, give --sheet");
  }

  @Test
  void takesASheetByItsNameOrPosition() throws IOException {
    byte[] bytes = workbook();
    for (String sheet : List.of("other", "3")) {
      assertThat(DataTableTest.read(DataTable.reader().sheet(sheet), bytes).select("2").get(0))
          .containsExactly(10, 30);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DataTableTest.read(DataTable.reader().sheet("4"), bytes))
        .withMessageContaining("the sheets are Notes, Run, Other");
  }

  @Test
  void refusesAZipFileThatIsNoWorkbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("content.xml"));
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DataTableTest.read(DataTable.reader(), bytes.toByteArray()))
        .withMessageContaining("not a whole xlsx");
  }
}
