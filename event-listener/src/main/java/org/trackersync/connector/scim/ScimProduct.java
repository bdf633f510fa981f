package org.trackersync.connector.scim;

import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.trackersync.entitlement.InvalidSettingException;

/**
 * How products differ in what their {@code /ServiceProviderConfig} does not say. The table in
 * docs/reference/scim-products.md repeats this one, and names the sources.
 */
public enum ScimProduct {
  GENERIC(Evidence.RUN),
  KEYCLOAK(Evidence.RUN, Trait.OR_FILTERS),
  SCIMMY(Evidence.RUN, Trait.OR_FILTERS),
  OPENPROJECT(Evidence.READ, Trait.GROUP_EXTERNAL_ID),
  AWS(
      Evidence.READ,
      Trait.NO_EMAIL_FILTER,
      Trait.HIDDEN_MEMBERS,
      Trait.CURSOR_PAGING,
      Trait.REMOVAL_BY_VALUE,
      Trait.DISPLAY_NAME);

  /** Whether the tests run the product, or its documentation was only read. */
  public enum Evidence {
    RUN,
    READ
  }

  enum Trait {
    /** Understands {@code or} in a filter, which saves two requests for each new account. */
    OR_FILTERS,
    NO_EMAIL_FILTER,
    /** A group never lists its members. The filters members.value and groups.value find them. */
    HIDDEN_MEMBERS,
    /** Pages by {@code cursor} and not by {@code startIndex}. */
    CURSOR_PAGING,
    /** A member is removed by naming it in the operation's value, and not in its path. */
    REMOVAL_BY_VALUE,
    /** A user needs a {@code displayName}. */
    DISPLAY_NAME,
    /** A group needs an {@code externalId}. */
    GROUP_EXTERNAL_ID
  }

  private final Evidence evidence;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<Trait> traits;

  ScimProduct(Evidence evidence, Trait... traits) {
    this.evidence = evidence;
    this.traits = Set.of(traits);
  }

  /** The product of a setting, which may be empty. */
  public static ScimProduct named(@Nullable String name) {
    if (name == null || name.isBlank()) {
      return GENERIC;
    }
    return Arrays.stream(values())
        .filter(product -> product.name().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidSettingException(
                    "There is no SCIM product \"%s\". Leave it out, or choose one of: %s."
                        .formatted(
                            name,
                            Arrays.stream(values())
                                .map(ScimProduct::id)
                                .collect(Collectors.joining(", ")))));
  }

  /** The value of the setting {@code product}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Evidence evidence() {
    return evidence;
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }
}
