package io.optim.lab.internal.table;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A run of data rows that no heading interrupts, with the few lines above it that may hold its
 * header. A file may have several blocks, and {@link TableLayout} chooses one as the table.
 */
final class RowBlock {
  /**
   * This many lines above a block are kept, which covers a header, its units and a rule below them.
   */
  private static final int MAX_LINES_ABOVE = 5;

  final List<TableLine> above;
  final int first;
  int last;
  int fullRows;

  private RowBlock(Collection<TableLine> above, int first) {
    this.above = List.copyOf(above);
    this.first = first;
  }

  /**
   * Returns up to two blocks with the most full rows, the larger first. A single note or a repeated
   * header does not end a block.
   *
   * @param nonBlank receives the number of every line that is not blank
   */
  static List<RowBlock> largest(Grid grid, LineShape shape, LineSet nonBlank) {
    Splitter splitter = new Splitter(grid, shape);
    grid.visit(
        line -> {
          if (!line.isBlank()) {
            nonBlank.add(line.number());
          }
          return splitter.accept(line);
        });
    splitter.keepTheLargest();
    return splitter.blocks;
  }

  /**
   * Cuts the lines into blocks in one pass. It is either between blocks or within the current one.
   * Between blocks, a row that {@link #canBegin} opens a block. Within a block, a row extends the
   * block, unless headings came before the row and {@link #continues} rejects them. The block is
   * then closed, and the row may open the next.
   */
  private static final class Splitter {
    private final Grid grid;
    private final LineShape shape;
    private final List<RowBlock> blocks = new ArrayList<>();
    private final Deque<TableLine> recent = new ArrayDeque<>();
    private final List<TableLine> headings = new ArrayList<>();
    private @Nullable RowBlock current;

    Splitter(Grid grid, LineShape shape) {
      this.grid = grid;
      this.shape = shape;
    }

    boolean accept(TableLine line) {
      LineShape.Kind kind = shape.kindOf(line);
      if (kind == LineShape.Kind.HEADING && headings.size() <= MAX_LINES_ABOVE) {
        headings.add(line);
      }
      boolean isRow = kind == LineShape.Kind.FULL || kind == LineShape.Kind.PARTIAL;
      if (isRow && current != null && !headings.isEmpty() && !continues(current, line)) {
        keepTheLargest();
        current = null;
      }
      if (isRow && current == null && canBegin(line)) {
        current = new RowBlock(recent, line.number());
        blocks.add(current);
      }
      if (isRow && current != null) {
        current.last = line.number();
        current.fullRows += kind == LineShape.Kind.FULL ? 1 : 0;
        headings.clear();
        recent.clear();
      } else if (!line.isBlank()) {
        recent.addLast(line);
        if (recent.size() > MAX_LINES_ABOVE) {
          recent.removeFirst();
        }
      }
      return true;
    }

    void keepTheLargest() {
      blocks.removeIf(block -> block.fullRows == 0);
      blocks.sort(Comparator.comparingInt(block -> -block.fullRows));
      blocks.subList(Math.min(2, blocks.size()), blocks.size()).clear();
    }

    /**
     * Returns whether the headings since the block's last row are one note or a repeat of its
     * header.
     */
    private boolean continues(RowBlock block, TableLine next) {
      boolean repeated =
          headings.stream()
              .allMatch(
                  line ->
                      block.above.stream().anyMatch(header -> header.cells().equals(line.cells())));
      TableLine only = headings.get(0);
      boolean note =
          headings.size() == 1
              && shape.columns().stream().anyMatch(column -> only.cell(column) != Cell.Other.TEXT);
      return block.fullRows > 0 && (repeated || note) && next.cells().size() > 1;
    }

    /**
     * Returns whether a line can be the first row of a block. A line of an unusual width cannot,
     * and nor can a header that holds numbers, such as "time, 400, 450" or the ", 0, 1" that pandas
     * writes.
     */
    private boolean canBegin(TableLine line) {
      int firstColumn = shape.columns().nextSetBit(0);
      boolean numbered =
          line.text(0).isEmpty()
              && firstColumn == 0
              && line.cells().size() > 2
              && IntStream.range(1, line.cells().size())
                  .allMatch(k -> line.text(k).equals(String.valueOf(k - 1)));
      boolean fits =
          grid.separator() == 0
              || line.cells().size() == shape.width()
              || (grid.separator() != ' ' && followsHeader());
      return fits
          && !numbered
          && !line.values().isEmpty()
          && (line.cell(firstColumn) != Cell.Other.TEXT
              || (followsHeader() && grid.separator() != ' '));
    }

    private boolean followsHeader() {
      return !headings.isEmpty()
          && shape.columns().stream()
              .allMatch(
                  column -> headings.get(headings.size() - 1).cell(column) == Cell.Other.TEXT);
    }
  }
}
