package dev.tacit.sample;

import dev.tacit.Cache;
import dev.tacit.Orm;
import dev.tacit.Query;
import java.util.List;
import java.util.Optional;

/** What the API does. Each call runs in its request's transaction, and none of them saves. */
final class ChatApi {
  record UserView(String name, String theme) {
    UserView(User user) {
      this(user.name, user.settings.theme);
    }
  }

  record ChatView(String name, List<String> members, long messages) {}

  record MessageView(String id, String sender, String text, String sentAt, int likes) {
    MessageView(Message m) {
      this(m.id().toString(), m.sender.name, m.text, m.sentAt.toString(), m.likes);
    }
  }

  private static final int PAGE = 50;

  private final Orm orm;
  private final Cache.Item<List<ChatView>> overview;

  ChatApi(Orm orm) {
    this.orm = orm;
    // Nothing here invalidates it: Tacit drops it when a table that it was built from changes.
    overview = orm.cache().list("chats", ChatView.class, this::buildOverview);
  }

  List<UserView> users() {
    return orm.find(User.class).orderBy(u -> u.name).list().stream().map(UserView::new).toList();
  }

  UserView addUser(String name, Optional<String> theme) {
    if (findUser(name).isPresent()) {
      throw new ClientError(409, "The name " + name + " is taken.");
    }
    User user = new User(name);
    theme.ifPresent(chosen -> user.settings.theme = chosen);
    return new UserView(user);
  }

  List<ChatView> chats() {
    return overview.get();
  }

  private List<ChatView> buildOverview() {
    return orm.find(Chat.class).with("members").orderBy(c -> c.name).list().stream()
        .map(this::view)
        .toList();
  }

  private ChatView view(Chat chat) {
    return new ChatView(
        chat.name,
        chat.members.stream().map(u -> u.name).sorted().toList(),
        orm.find(Message.class).where(m -> m.chat.equals(chat)).count());
  }

  ChatView addChat(String name) {
    if (findChat(name).isPresent()) {
      throw new ClientError(409, "The chat " + name + " exists already.");
    }
    return view(new Chat(name));
  }

  /** Its messages go with it, by {@code @Cascade}. */
  ChatView deleteChat(String name) {
    Chat chat = chat(name);
    ChatView last = view(chat);
    chat.delete();
    return last;
  }

  List<MessageView> messages(String chatName, Optional<String> from, Optional<String> containing) {
    Chat chat = chat(chatName);
    Query<Message> query = orm.find(Message.class).where(m -> m.chat.equals(chat));
    if (from.isPresent()) {
      String name = from.get();
      query = query.where(m -> m.sender.name.equals(name));
    }
    if (containing.isPresent()) {
      String part = containing.get();
      query = query.where(m -> m.text.contains(part));
    }
    return query.orderByDescending(m -> m.sentAt).limit(PAGE).with("sender").list().stream()
        .map(MessageView::new)
        .toList();
  }

  MessageView post(String chatName, String senderName, String text) {
    Chat chat = chat(chatName);
    User sender =
        findUser(senderName)
            .orElseThrow(() -> new ClientError(422, "There is no user " + senderName + "."));
    return new MessageView(chat.post(sender, text));
  }

  MessageView like(String id) {
    Message message =
        orm.get(Message.class, id)
            .orElseThrow(() -> new ClientError(404, "There is no message " + id + "."));
    message.likes++; // If two requests do this at once, one of them runs again.
    return new MessageView(message);
  }

  private Optional<User> findUser(String name) {
    return orm.find(User.class).where(u -> u.name.equals(name)).one();
  }

  private Optional<Chat> findChat(String name) {
    return orm.find(Chat.class).where(c -> c.name.equals(name)).one();
  }

  private Chat chat(String name) {
    return findChat(name).orElseThrow(() -> new ClientError(404, "There is no chat " + name + "."));
  }
}
