package io.optim.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import io.optim.core.internal.message.MessageRenderer;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds every message to a key, and every key to its translation and its arguments. */
class MessagesTest {
  private static final Pattern TWO_WORDS = Pattern.compile("\\b[a-z]{2,} [a-z]{2,}\\b");

  /** Both map a key, such as {@code RunMessages.TIME_LIMIT}, to its pattern. */
  private static final Map<String, String> ENGLISH = new TreeMap<>();

  private static final Map<String, String> RUSSIAN = new TreeMap<>();

  /** Every node of the syntax trees of the main sources, imports aside. */
  private static final List<TreePath> NODES = new ArrayList<>();

  @BeforeAll
  static void readTheSources() throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8)) {
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null,
                  files,
                  null,
                  List.of("-proc:none"),
                  null,
                  files.getJavaFileObjectsFromPaths(SourceTree.FILES));
      for (CompilationUnitTree unit : task.parse()) {
        new TreePathScanner<Void, Void>() {
          @Override
          public Void scan(Tree tree, Void none) {
            if (tree == null || tree instanceof ImportTree) {
              return null;
            }
            NODES.add(new TreePath(getCurrentPath(), tree));
            return super.scan(tree, none);
          }
        }.scan(new TreePath(unit), null);
      }
    }
    for (Path file : SourceTree.FILES) {
      if (SourceTree.read(file).contains("implements MessageKey")) {
        readCatalogue(file);
      }
    }
  }

  private static void readCatalogue(Path file) throws IOException {
    String type = SourceTree.typeName(file);
    for (TreePath node : NODES) {
      if (node.getLeaf() instanceof VariableTree constant
          && constant.getInitializer() instanceof NewClassTree made
          && made.getIdentifier().toString().equals(type)) {
        ENGLISH.put(
            type + "." + constant.getName(),
            (String) ((LiteralTree) made.getArguments().get(0)).getValue());
      }
    }
    Path resource =
        Path.of(
            file.toString()
                .replaceFirst("main(.)java", "main$1resources")
                .replace(".java", "_ru.properties"));
    Properties patterns = new Properties();
    try (Reader in = Files.newBufferedReader(resource)) {
      patterns.load(in);
    }
    patterns.forEach((key, pattern) -> RUSSIAN.put(type + "." + key, (String) pattern));
  }

  @Test
  void everyKeyIsTranslatedWithTheSameArguments() {
    assertThat(ENGLISH).hasSizeGreaterThan(500);
    assertThat(RUSSIAN.keySet()).containsExactlyElementsOf(ENGLISH.keySet());
    ENGLISH.forEach(
        (key, english) -> {
          String russian = RUSSIAN.get(key);
          assertThat(russian).as(key).containsPattern("\\p{IsCyrillic}");
          assertThat(printedArguments(russian)).as(key).isEqualTo(printedArguments(english));
          assertThat(arity(russian)).as(key).isLessThanOrEqualTo(arity(english));
          assertThat(wordFormCounts(english)).as(key).isSubsetOf(2);
          assertThat(wordFormCounts(russian)).as(key).isSubsetOf(3);
        });
  }

  /** A key that is kept in a variable before it gets its arguments is beyond this test. */
  @Test
  void everyKeyIsUsedWithAsManyArgumentsAsItsPatternHas() {
    Set<String> used = new HashSet<>();
    List<String> faults = new ArrayList<>();
    for (TreePath node : NODES) {
      String key = keyAt(node);
      if (ENGLISH.containsKey(key)) {
        used.add(key);
        TreePath user = node.getParentPath();
        while (user.getLeaf() instanceof ConditionalExpressionTree
            || user.getLeaf() instanceof ParenthesizedTree) {
          user = user.getParentPath();
        }
        if (user.getLeaf() instanceof MemberSelectTree
            && user.getParentPath().getLeaf() instanceof MethodInvocationTree call
            && call.getArguments().size() != arity(ENGLISH.get(key))) {
          faults.add(key + " in " + describe(user.getParentPath()));
        }
      }
    }
    assertThat(faults).isEmpty();
    assertThat(ENGLISH.keySet()).isSubsetOf(used);
  }

  @Test
  void noRefusalOrReasonIsMadeFromFinishedText() {
    assertThat(
            NODES.stream()
                .filter(
                    node -> isPlainRefusal(node) || isPlainVerdict(node) || isEnglishArgument(node))
                .map(MessagesTest::describe))
        .isEmpty();
  }

  private static boolean isPlainRefusal(TreePath node) {
    return node.getLeaf() instanceof NewClassTree made
        && made.getIdentifier().toString().equals("IllegalArgumentException");
  }

  private static boolean isPlainVerdict(TreePath node) {
    return calledName(node.getLeaf()).equals("Verdict.of") && !typeAt(node).equals("Verdicts");
  }

  private static boolean isEnglishArgument(TreePath node) {
    if (!(node.getLeaf() instanceof LiteralTree literal
        && literal.getValue() instanceof String text
        && TWO_WORDS.matcher(text).find())) {
      return false;
    }
    TreePath user = node.getParentPath();
    while (user.getLeaf().getKind() == Tree.Kind.PLUS
        || user.getLeaf() instanceof ConditionalExpressionTree
        || user.getLeaf() instanceof ParenthesizedTree) {
      user = user.getParentPath();
    }
    return calledName(user.getLeaf())
        .matches("(?s)(.*\\.)?(literal|with|note)|Message\\.\\w+|Checks\\.\\w+");
  }

  private static String calledName(Tree tree) {
    return tree instanceof MethodInvocationTree call ? call.getMethodSelect().toString() : "";
  }

  /** Returns the key that a node would name, by its catalogue or through a static import. */
  private static String keyAt(TreePath node) {
    Tree leaf = node.getLeaf();
    if (leaf instanceof MemberSelectTree member
        && member.getExpression().getKind() == Tree.Kind.IDENTIFIER) {
      return member.toString();
    }
    if (leaf.getKind() != Tree.Kind.IDENTIFIER || !leaf.toString().matches("[A-Z][A-Z0-9_]*")) {
      return "";
    }
    return node.getCompilationUnit().getImports().stream()
        .map(line -> line.getQualifiedIdentifier().toString())
        .filter(name -> name.endsWith("." + leaf))
        .map(name -> name.replaceFirst("^[a-z.]*", ""))
        .findFirst()
        .orElse(typeAt(node) + "." + leaf);
  }

  private static String typeAt(TreePath node) {
    return SourceTree.typeName(Path.of(node.getCompilationUnit().getSourceFile().toUri()));
  }

  private static String describe(TreePath node) {
    return typeAt(node) + ": " + node.getLeaf();
  }

  private static int arity(String pattern) {
    return placeholders(pattern)
        .mapToInt(place -> Integer.parseInt(place.group(1)) + 1)
        .max()
        .orElse(0);
  }

  private static List<String> printedArguments(String pattern) {
    return placeholders(pattern)
        .filter(place -> place.group(3) == null)
        .map(MatchResult::group)
        .distinct()
        .sorted()
        .toList();
  }

  private static List<Integer> wordFormCounts(String pattern) {
    return placeholders(pattern)
        .filter(place -> place.group(3) != null)
        .map(place -> place.group(3).split("\\|", -1).length)
        .toList();
  }

  private static Stream<MatchResult> placeholders(String pattern) {
    return MessageRenderer.PLACEHOLDER.matcher(pattern).results();
  }
}
