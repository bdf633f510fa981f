package org.trackersync.admin.review;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.trackersync.entitlement.NameNormalizer;
import org.trackersync.protocol.Catalog;

/**
 * Looks up names in a tracker's catalog exactly as the Redmine plugin does, so that the console
 * predicts what Redmine will grant. Both sides run the vectors in the plugin's name_matching.json.
 */
public final class CatalogIndex {
  private static final Pattern SPACES = Pattern.compile("[\\p{IsWhite_Space}\\p{Cc}]+");
  private static final Pattern ID_SUFFIX = Pattern.compile("(?:^| )\\[id ([0-9]{1,9})]$");
  private static final int DOTLESS_I = 0x131;

  private final Catalog catalog;
  private final Set<String> identifiers;
  private final Names roles;
  private final Names groups;

  public CatalogIndex(Catalog catalog) {
    this.catalog = catalog;
    identifiers =
        catalog.projects().stream().map(Catalog.Project::identifier).collect(Collectors.toSet());
    roles = new Names(catalog.roles(), catalog.roleIds());
    groups = new Names(catalog.groups(), catalog.groupIds());
  }

  /** For searches and suggestions. It is looser than a match: it also equates ı with i. */
  static String fold(String name) {
    return NameNormalizer.normalize(collapseSpaces(name).toUpperCase(Locale.ROOT));
  }

  Catalog catalog() {
    return catalog;
  }

  Optional<String> project(String identifier) {
    return Optional.of(NameNormalizer.normalizeProject(identifier))
        .filter(name -> catalog.createsMissing() || identifiers.contains(name));
  }

  /** The role that Redmine grants for this name; empty if it is unknown or ambiguous. */
  Optional<String> role(String name) {
    return roles.match(name).or(() -> toBeCreated(roles, name));
  }

  /** The group that Redmine grants for this name; empty if it is unknown or ambiguous. */
  Optional<String> group(String name) {
    return groups.match(name).or(() -> toBeCreated(groups, name));
  }

  /** The id of the role that Redmine grants for this name. */
  public Optional<Long> roleId(String name) {
    return roles.match(name).map(roles.ids::get);
  }

  /** The id of the group that Redmine grants for this name. */
  public Optional<Long> groupId(String name) {
    return groups.match(name).map(groups.ids::get);
  }

  /** Whether the name fits several roles, so that Redmine grants none of them. */
  boolean isAmbiguousRole(String name) {
    return roles.isAmbiguous(name);
  }

  /** Whether the name fits several groups, so that Redmine grants none of them. */
  boolean isAmbiguousGroup(String name) {
    return groups.isAmbiguous(name);
  }

  /** People often write a project's name where its identifier belongs. */
  Optional<String> nearestProject(String name) {
    Map<String, String> spellings = new TreeMap<>();
    identifiers.forEach(identifier -> spellings.put(identifier, identifier));
    catalog
        .projects()
        .forEach(
            project ->
                spellings.putIfAbsent(
                    fold(NameNormalizer.normalizeProject(project.name())), project.identifier()));
    return NameSuggester.to(fold(NameNormalizer.normalizeProject(name)), spellings);
  }

  Optional<String> nearestRole(String name) {
    return roles.nearest(name);
  }

  Optional<String> nearestGroup(String name) {
    return groups.nearest(name);
  }

  private Optional<String> toBeCreated(Names names, String name) {
    return Optional.of(name)
        .filter(missing -> catalog.createsMissing() && !names.isAmbiguous(missing));
  }

  /** The same as the plugin's {@code Text.line}. */
  private static String collapseSpaces(String name) {
    return SPACES.matcher(name).replaceAll(" ").trim();
  }

  /**
   * Equal for the names that the plugin's {@code Text.fold} equates, which uses Unicode's full case
   * folding. Java has no such method. Lower, upper and lower case again, one code point at a time,
   * equates the same characters (ẞ, ß and ss; Σ, σ and ς), except that it would turn ı into i.
   */
  private static String matchKey(String name) {
    StringBuilder key = new StringBuilder();
    for (int c : nfc(collapseSpaces(name)).codePoints().toArray()) {
      String text = Character.toString(c);
      key.append(
          c == DOTLESS_I
              ? text
              : text.toLowerCase(Locale.ROOT).toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT));
    }
    return nfc(key.toString());
  }

  private static String nfc(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** The names of the tracker's roles, or of its groups. */
  private static final class Names {
    private final Map<String, List<String>> byKey;
    private final Map<String, String> suggestions = new TreeMap<>();
    private final Map<String, Long> ids = new HashMap<>();
    private final Map<Long, String> byId = new HashMap<>();

    Names(List<String> names, List<Long> idsOfNames) {
      for (int i = 0; i < Math.min(names.size(), idsOfNames.size()); i++) {
        ids.put(names.get(i), idsOfNames.get(i));
        byId.put(idsOfNames.get(i), names.get(i));
      }
      byKey = names.stream().collect(Collectors.groupingBy(CatalogIndex::matchKey));
      names.stream()
          .filter(name -> match(name).isPresent())
          .forEach(name -> suggestions.putIfAbsent(fold(name), name));
    }

    /**
     * Among several candidates, Redmine takes only one that equals the claim. Claims are in lower
     * case, so no claim can ask for "Developer" when there is also "developer". A name chosen from
     * the catalog then has no match, rather than the other role.
     */
    Optional<String> match(String name) {
      List<String> candidates = candidates(name);
      if (candidates.size() == 1) {
        return Optional.of(candidates.get(0));
      }
      boolean isClaim = name.equals(NameNormalizer.normalize(name));
      return Optional.of(collapseSpaces(NameNormalizer.normalize(name)))
          .filter(candidates::contains)
          .filter(claim -> isClaim || !candidates.contains(name));
    }

    boolean isAmbiguous(String name) {
      return candidates(name).size() > 1 && match(name).isEmpty();
    }

    Optional<String> nearest(String name) {
      return NameSuggester.to(fold(name), suggestions);
    }

    /** A name that matches nothing can end in {@code [id 7]} to name its role or group by id. */
    private List<String> candidates(String name) {
      String key = matchKey(NameNormalizer.normalize(name));
      Matcher suffix = ID_SUFFIX.matcher(key);
      String named = suffix.find() ? byId.get(Long.valueOf(suffix.group(1))) : null;
      return byKey.getOrDefault(key, named == null ? List.of() : List.of(named));
    }
  }
}
