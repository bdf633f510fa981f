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
import org.trackersync.connector.Account;
import org.trackersync.connector.Group;
import org.trackersync.connector.StepRefusedException;
import org.trackersync.connector.http.Answer;
import org.trackersync.connector.http.Values;
import org.trackersync.connector.scim.ScimProduct.Trait;
import org.trackersync.protocol.DeliveryException;

/** The endpoint {@code /Groups}. */
final class ScimGroups {
  private static final String SCHEMA = "urn:ietf:params:scim:schemas:core:2.0:Group";

  private final ScimApi api;

  /** Many servers leave a user's {@code groups} empty for everyone. This one has filled it. */
  private volatile boolean listsGroupsOfUsers;

  /** A server may accept a change of members, and not make or not show it. This one has done so. */
  private volatile boolean showsAdditions;

  private volatile boolean showsRemovals;

  ScimGroups(ScimApi api) {
    this.api = api;
  }

  void forgetWhatWasLearned() {
    listsGroupsOfUsers = false;
    showsAdditions = false;
    showsRemovals = false;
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

  void add(Group group, Account account) {
    Answer answer =
        api.change(
            path(group),
            List.of(withMember("add", account)),
            resource ->
                keepOthers(group, resource, account).addObject().put("value", account.id()));
    if (api.isMissing(answer)) {
      throw new StepRefusedException(
          "unknown_group",
          "The application no longer has the group %s, or the account.".formatted(group.name()));
    }
    if (!isAccepted(answer, group, account, true) || showsAdditions) {
      return;
    }
    if (!membersAfter(answer, group).contains(account.id())) {
      // Not a refusal, because the member may be there unseen.
      throw new DeliveryException(
          DeliveryException.Reason.TRACKER,
          "The application accepted a member of %s but does not list it, so sync could never remove it. Choose the application's product on the Setup tab."
              .formatted(group.name()));
    }
    showsAdditions = true;
  }

  void remove(Group group, Account account) {
    String filter = ScimApi.equalTo("value", account.id());
    Map<String, Object> operation =
        api.has(Trait.REMOVAL_BY_VALUE)
            ? withMember("remove", account)
            : Map.of("op", "remove", "path", "members[" + filter + "]");
    Answer answer =
        api.change(
            path(group), List.of(operation), resource -> keepOthers(group, resource, account));
    if (api.isMissing(answer) || !isAccepted(answer, group, account, false)) {
      return;
    }
    Set<String> left =
        showsRemovals
            ? values(Attributes.entries(answer.json(), "members"))
            : membersAfter(answer, group);
    if (left.contains(account.id())) {
      throw new StepRefusedException(
          "membership_refused",
          "The application accepted a removal from %s, but kept the member. Remove them there."
              .formatted(group.name()));
    }
    showsRemovals = true;
  }

  private static Map<String, Object> withMember(String operation, Account account) {
    return Map.of(
        "op", operation, "path", "members", "value", List.of(Map.of("value", account.id())));
  }

  /**
   * False if there was nothing to do. Servers refuse to add a member twice, or to remove one who is
   * not there, in many ways.
   */
  private boolean isAccepted(Answer answer, Group group, Account account, boolean member) {
    if (!answer.isRefusal()) {
      answer.require();
    } else if (members(group).contains(account.id()) != member) {
      throw refusal(answer);
    }
    return answer.isSuccess();
  }

  private Set<String> membersAfter(Answer change, Group group) {
    List<JsonNode> shown = Attributes.entries(change.json(), "members");
    return shown.isEmpty() ? ScimApi.afterChange(() -> members(group)) : values(shown);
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
  private ArrayNode keepOthers(Group group, ObjectNode resource, Account account) {
    List<JsonNode> members = Attributes.entries(resource, "members");
    ArrayNode others = resource.arrayNode();
    (members.isEmpty() ? memberEntries(group) : members)
        .stream()
            .filter(member -> !Attributes.get(member, "value").asText().equals(account.id()))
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
