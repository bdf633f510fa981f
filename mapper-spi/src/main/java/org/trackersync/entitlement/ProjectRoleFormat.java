package org.trackersync.entitlement;

import java.util.regex.Pattern;

/** How a project role is written in Keycloak, and how it becomes a claim's value. */
public record ProjectRoleFormat(String separator, String prefix, Aliases projects, Aliases roles) {
  private static final Pattern SEPARATOR = Pattern.compile("\\p{Punct}{1,5}");

  public ProjectRoleFormat {
    prefix = NameNormalizer.normalize(prefix);
  }

  /**
   * Returns the separator, or throws unless it is punctuation, which normalising does not change.
   */
  public static String checkSeparator(String separator) {
    if (!SEPARATOR.matcher(separator).matches()) {
      throw new InvalidSettingException(
          "\"%s\" must be one to five ASCII punctuation marks, such as . or ::"
              .formatted(separator));
    }
    return separator;
  }

  /**
   * Parses {@code project.role}. If it is rejected, {@code original} is the value that is reported.
   */
  void read(String text, String original, GrantSource source, RuleResult result) {
    String value = NameNormalizer.normalize(text);
    int start = value.startsWith(prefix) ? prefix.length() : 0;
    int at = value.indexOf(separator, start);
    if (at < 0) {
      result.reject(original, RejectedValue.Reason.NO_SEPARATOR, source);
    } else {
      read(
          value.substring(start, at),
          value.substring(at + separator.length()),
          original,
          source,
          result);
    }
  }

  void read(
      String projectName, String roleName, String original, GrantSource source, RuleResult result) {
    String project = projects.apply(NameNormalizer.normalizeProject(projectName));
    String role = roles.apply(NameNormalizer.normalize(roleName));
    String value = project + separator + role;
    ProjectNames names = result.projectNames;
    if (!names.accepts(project)) {
      result.reject(original, names.reason(), source);
    } else if (!names.mayContainSeparator() && value.indexOf(separator) != project.length()) {
      result.reject(original, RejectedValue.Reason.SEPARATOR_IN_PROJECT, source);
    } else if (!RuleResult.isUsableName(role)) {
      result.reject(original, RejectedValue.Reason.INVALID_NAME, source);
    } else {
      result.grant(new Entitlement(Entitlement.Kind.PROJECT_ROLE, value, project, role), source);
    }
  }
}
