package org.trackersync.connector.scim;

import static java.util.stream.Collectors.toSet;
import static org.trackersync.connector.http.JsonApi.encode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.trackersync.connector.Account;
import org.trackersync.connector.Group;
import org.trackersync.connector.StepRefusedException;
import org.trackersync.connector.http.Answer;
import org.trackersync.connector.http.Values;
import org.trackersync.connector.scim.ScimProduct.Trait;

/** The endpoint {@code /Groups}. */
final class ScimGroups {
  private static final String SCHEMA = "urn:ietf:params:scim:schemas:core:2.0:Group";

  /** The most that AWS takes in one request. */
  private static final int MAX_NEW_MEMBERS = 100;

  private final ScimApi api;

  /** Many servers leave a user's {@code groups} empty for everyone. This one has filled it. */
  private volatile boolean listsGroupsOfUsers;

  ScimGroups(ScimApi api) {
    this.api = api;
  }

  void forgetWhatWasLearned() {
    listsGroupsOfUsers = false;
  }

  /**
   * Some servers compare a filter's value with regard to case, so a miss is checked in the list.
   */
  List<Group> named(String name) {
    return api.search(query(), ScimApi.equalTo("displayName", name), ScimGroups::group)
        .map(found -> withName(found, name))
        .filter(found -> !found.isEmpty())
        .orElseGet(() -> withName(all(), name));
  }

  List<Group> all() {
    return api.list(query(), ScimGroups::group);
  }

  Set<String> members(Group group) {
    if (api.has(Trait.HIDDEN_MEMBERS)) {
      return api.find(path(group)).isEmpty()
          ? Set.of()
          : idsWhere("/Users?", "groups.value", group.id());
    }
    return values(memberEntries(group));
  }

  Set<String> memberships(Account account, Collection<Group> among) {
    if (among.isEmpty()) {
      return Set.of();
    }
    Optional<Set<String>> joined = groupsOf(account);
    return among.stream()
        .filter(
            group ->
                joined
                    .map(ids -> ids.contains(group.id()))
                    .orElseGet(() -> members(group).contains(account.id())))
        .map(Group::id)
        .collect(toSet());
  }

  Group create(String name) {
    ObjectNode group = JsonNodeFactory.instance.objectNode().put("displayName", name);
    group.putArray("schemas").add(SCHEMA);
    if (api.has(Trait.GROUP_EXTERNAL_ID)) {
      group.put("externalId", name);
    }
    Answer answer = api.create("/Groups", group);
    if (answer.isRefusal()) {
      return named(name).stream().findFirst().orElseThrow(() -> refusal(answer));
    }
    return group(ScimApi.resource(answer));
  }

  void add(Group group, List<Account> accounts) {
    List<String> ids = accounts.stream().map(Account::id).toList();
    for (int from = 0; from < ids.size(); from += MAX_NEW_MEMBERS) {
      addAtOnce(group, ids.subList(from, Math.min(ids.size(), from + MAX_NEW_MEMBERS)));
    }
  }

  void remove(Group group, Account account) {
    List<String> ids = List.of(account.id());
    Map<String, Object> operation =
        api.has(Trait.REMOVAL_BY_VALUE)
            ? withMembers("remove", ids)
            : Map.of(
                "op", "remove", "path", "members[" + ScimApi.equalTo("value", account.id()) + "]");
    Answer answer =
        api.change(path(group), List.of(operation), resource -> keepOthers(group, resource, ids));
    if (!api.isMissing(answer)) {
      confirm(answer, () -> !members(group).contains(account.id()));
    }
  }

  private void addAtOnce(Group group, List<String> ids) {
    Answer answer =
        api.change(
            path(group),
            List.of(withMembers("add", ids)),
            resource -> {
              ArrayNode members = keepOthers(group, resource, ids);
              ids.forEach(id -> members.addObject().put("value", id));
            });
    if (api.isMissing(answer)) {
      throw new StepRefusedException(
          "unknown_group",
          "The application no longer has the group %s, or the account.".formatted(group.name()));
    }
    confirm(answer, () -> members(group).containsAll(ids));
  }

  private static Map<String, Object> withMembers(String operation, List<String> ids) {
    return Map.of(
        "op",
        operation,
        "path",
        "members",
        "value",
        ids.stream().map(id -> Map.of("value", id)).toList());
  }

  /** Servers refuse to add a member twice, or to remove one who is not there, in many ways. */
  private static void confirm(Answer answer, BooleanSupplier alreadySo) {
    if (!answer.isRefusal()) {
      answer.require();
    } else if (!alreadySo.getAsBoolean()) {
      throw refusal(answer);
    }
  }

  /** One request, so that large groups need not be read. Empty if the server may not tell. */
  private Optional<Set<String>> groupsOf(Account account) {
    if (api.has(Trait.HIDDEN_MEMBERS)) {
      return Optional.of(idsWhere(query(), "members.value", account.id()));
    }
    List<JsonNode> groups =
        api.find(ScimUsers.path(account.id()) + "?attributes=groups")
            .map(user -> Attributes.entries(user, "groups"))
            .orElse(List.of());
    if (!groups.isEmpty()) {
      listsGroupsOfUsers = true;
    } else if (!listsGroupsOfUsers) {
      return Optional.empty();
    }
    return Optional.of(
        values(
            groups.stream()
                .filter(group -> !Attributes.get(group, "type").asText().equals("indirect"))
                .toList()));
  }

  /** Leaves the other members in a group that is about to be put back, and gives their list. */
  private ArrayNode keepOthers(Group group, ObjectNode resource, List<String> ids) {
    List<JsonNode> members = Attributes.entries(resource, "members");
    ArrayNode others = resource.arrayNode();
    (members.isEmpty() ? memberEntries(group) : members)
        .stream()
            .filter(member -> !ids.contains(Attributes.get(member, "value").asText()))
            .forEach(others::add);
    Attributes.set(resource, "members", others);
    return others;
  }

  /** Some servers list members only when asked. */
  private List<JsonNode> memberEntries(Group group) {
    return api.find(path(group) + "?attributes=members")
        .map(found -> Attributes.entries(found, "members"))
        .orElse(List.of());
  }

  private Set<String> idsWhere(String query, String attribute, String id) {
    String filtered = query + "filter=" + encode(ScimApi.equalTo(attribute, id)) + "&";
    return Set.copyOf(api.list(filtered, resource -> Values.id(resource.path("id"))));
  }

  private String query() {
    return api.has(Trait.HIDDEN_MEMBERS) ? "/Groups?" : "/Groups?excludedAttributes=members&";
  }

  private static Set<String> values(List<JsonNode> references) {
    return references.stream()
        .map(entry -> Values.id(Attributes.get(entry, "value")))
        .collect(toSet());
  }

  private static List<Group> withName(List<Group> groups, String name) {
    return groups.stream().filter(group -> group.name().equalsIgnoreCase(name)).toList();
  }

  private static Group group(JsonNode group) {
    String name = Values.text(Attributes.get(group, "displayName"));
    return new Group(Values.id(group.path("id")), null, Objects.requireNonNullElse(name, ""));
  }

  private static String path(Group group) {
    return "/Groups/" + encode(group.id());
  }

  private static StepRefusedException refusal(Answer answer) {
    return new StepRefusedException(
        "membership_refused", "The application refused %s.".formatted(answer.summary()));
  }
}
