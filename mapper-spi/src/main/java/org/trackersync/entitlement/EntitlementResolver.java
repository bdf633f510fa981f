package org.trackersync.entitlement;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Computes a user's entitlements. Tokens, pushes and the admin API all use it, so they agree.
 * Thread-safe.
 */
public final class EntitlementResolver {
  /**
   * What the rules need to know beyond their own settings.
   *
   * @param clientId the client that a rule means by "this client"
   * @param editableAttributes the attributes that users can edit, which must grant nothing
   */
  public record Context(
      String clientId, Set<String> editableAttributes, ProjectNames projectNames) {
    public Context(String clientId, Set<String> editableAttributes) {
      this(clientId, editableAttributes, ProjectNames.REDMINE);
    }
  }

  private final List<Rule> rules;
  private final Context context;

  public EntitlementResolver(List<? extends Rule> rules, Context context) {
    this.rules = List.copyOf(rules);
    this.context = context;
  }

  public ResolvedEntitlements resolve(UserSnapshot user, Directory directory) {
    EffectiveMemberships memberships = new EffectiveMemberships(user, directory);
    Map<Rule, RuleResult> byRule = new LinkedHashMap<>();
    for (Rule rule : rules) {
      RuleResult result = new RuleResult(context.projectNames());
      rule.apply(memberships, context, result);
      byRule.put(rule, result);
    }
    return new ResolvedEntitlements(memberships, byRule);
  }
}
