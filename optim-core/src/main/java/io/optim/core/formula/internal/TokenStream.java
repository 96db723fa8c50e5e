package io.optim.core.formula.internal;

import io.optim.core.formula.internal.dialect.SyntaxError;
import io.optim.core.formula.internal.dialect.SyntaxMessages;
import io.optim.core.internal.message.Localizable;

/**
 * The parser's view of the tokens, with one token of lookahead. It also limits the depth of
 * nesting.
 */
final class TokenStream {
  /** Nesting deeper than this is refused, because the recursive parser could overflow the stack. */
  private static final int MAX_DEPTH = 500;

  private final Lexer lexer;
  private Token token;
  private Token.Kind previous = Token.Kind.END;
  private int depth;

  TokenStream(Lexer lexer) {
    this.lexer = lexer;
    token = lexer.next();
  }

  Token peek() {
    return token;
  }

  boolean at(Token.Kind kind) {
    return token.kind() == kind;
  }

  boolean after(Token.Kind kind) {
    return previous == kind;
  }

  Token take() {
    Token taken = token;
    previous = taken.kind();
    token = lexer.next();
    return taken;
  }

  /** Checks that the current token is the bracket or bar that closes the given one. */
  void checkCloses(Token open) {
    String closer = String.valueOf(")]}|".charAt("([{|".indexOf(open.text())));
    if (at(Token.Kind.END)) {
      throw new SyntaxError(SyntaxMessages.NEVER_CLOSED.with(open.quoted()), open.position());
    }
    if (!token.text().equals(closer)) {
      throw error(SyntaxMessages.EXPECTED_SYMBOL.with(closer, token.quoted()));
    }
  }

  /** Marks the position after the current token, where the term of a series begins. */
  Lexer.Mark markTerm(boolean inBracket) {
    if (inBracket) {
      lexer.endList();
    }
    return lexer.mark();
  }

  /** Returns to a mark, so that the first token after it becomes the current one. */
  void rewindTo(Lexer.Mark mark) {
    lexer.rewind(mark);
    take();
  }

  void descend() {
    if (++depth > MAX_DEPTH) {
      throw error(SyntaxMessages.NESTED_TOO_DEEPLY.with(MAX_DEPTH));
    }
  }

  void ascend() {
    depth--;
  }

  /** Returns an error at the current token, for the caller to throw. */
  SyntaxError error(Localizable problem) {
    return new SyntaxError(problem, token.position());
  }
}
