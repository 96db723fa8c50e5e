package io.optim.core.internal.message;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/**
 * An immutable list of English texts that remembers the messages behind them. The public API
 * returns one for warnings and notes, so that a front end can still translate them.
 */
public final class MessageList extends AbstractList<String> implements RandomAccess, Serializable {
  private static final long serialVersionUID = 1;

  private final transient List<Message> messages;

  /** Copies the messages. */
  public MessageList(List<? extends Localizable> messages) {
    this.messages = messages.stream().map(Localizable::message).toList();
  }

  /** Returns the messages behind a list of texts. Texts from anywhere else are taken literally. */
  public static List<Message> messagesOf(List<String> texts) {
    return texts instanceof MessageList list
        ? list.messages
        : texts.stream().map(Message::literal).toList();
  }

  @Override
  public String get(int index) {
    return messages.get(index).toString();
  }

  @Override
  public int size() {
    return messages.size();
  }

  /** The arguments need not be serializable, so only the English texts are serialized. */
  private Object writeReplace() {
    return List.copyOf(this);
  }
}
