package org.trackersync.reader.ldap;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.naming.ldap.Rdn;

/**
 * Sorts the groups that a search for many values found by the values that they have. Only the
 * server knows its matching rules, so a value that is merely similar to a member's is left in
 * doubt.
 */
final class MemberIndex<G> {
  /** A name in which every server ignores case. */
  private static final Pattern PLAIN_DN =
      Pattern.compile("(?i)(?:(?:^|,)(?:cn|uid|ou|o|dc|c|l|st)=[\\w .@'-]+)+");

  /** A uniqueMember may end in a bit string. */
  private static final Pattern UNIQUE_ID = Pattern.compile("#'[01]*'B$");

  private final boolean holdsDns;
  private final Map<String, List<String>> valuesByOutline;
  private final Map<String, List<G>> groupsByValue = new HashMap<>();

  /**
   * Starts without groups.
   *
   * @param holdsDns whether the values are distinguished names
   */
  MemberIndex(Collection<String> values, boolean holdsDns) {
    this.holdsDns = holdsDns;
    this.valuesByOutline = values.stream().collect(Collectors.groupingBy(this::outline));
    values.forEach(value -> groupsByValue.put(value, new ArrayList<>()));
  }

  /** Adds a group that the server says has at least one of the values. */
  void add(G group, Collection<String> members) {
    Set<String> same = new HashSet<>();
    Set<String> similar = new HashSet<>();
    for (String member : members) {
      for (String value : valuesByOutline.getOrDefault(outline(member), List.of())) {
        (isSame(value, member) ? same : similar).add(value);
      }
    }
    if (same.isEmpty() && similar.isEmpty()) {
      // The server matches in a way of its own, or does not show the members.
      groupsByValue.clear();
    }
    similar.removeAll(same);
    groupsByValue.keySet().removeAll(similar);
    same.stream()
        .map(groupsByValue::get)
        .filter(groups -> groups != null)
        .forEach(groups -> groups.add(group));
  }

  /** The groups of each value that is not in doubt. */
  Map<String, List<G>> certain() {
    return groupsByValue;
  }

  private boolean isSame(String value, String member) {
    return value.equals(member)
        || (holdsDns
            && value.equalsIgnoreCase(member)
            && PLAIN_DN.matcher(value).matches()
            && PLAIN_DN.matcher(member).matches());
  }

  /** Equal for any two values that a server could take for the same. */
  private String outline(String value) {
    if (!holdsDns) {
      return letters(value);
    }
    try {
      String dn = value.endsWith("'B") ? UNIQUE_ID.matcher(value).replaceFirst("") : value;
      var outline = new StringBuilder();
      for (Rdn rdn : new LdapName(dn).getRdns()) {
        // An attribute has several names, and those of one RDN come in any order.
        outline.append(rdn.size() == 1 ? letters(rdn.getValue().toString()) : "+").append(',');
      }
      return outline.toString();
    } catch (InvalidNameException | IllegalArgumentException e) {
      return letters(value);
    }
  }

  /** Without case, accents, spaces and punctuation. */
  private static String letters(String text) {
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKD);
    var letters = new StringBuilder();
    plain
        .toLowerCase(Locale.ROOT)
        .toUpperCase(Locale.ROOT)
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(letters::appendCodePoint);
    return letters.toString();
  }
}
