package org.trackersync.admin;

import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.trackersync.admin.review.AccessCsv;
import org.trackersync.admin.review.EntitlementRepresentation;
import org.trackersync.admin.review.ProjectAccessRepresentation;
import org.trackersync.admin.review.ProjectAccessReview;
import org.trackersync.admin.review.Report;
import org.trackersync.admin.review.UserBriefRepresentation;
import org.trackersync.entitlement.NameNormalizer;
import org.trackersync.entitlement.ProjectNames;
import org.trackersync.protocol.ProjectMembers;
import org.trackersync.reader.DesiredState;
import org.trackersync.service.TrackerService;

/** Who can get into one project, for a caller who may view users. */
public final class AccessResource {
  /**
   * A page of it.
   *
   * @param unread users who could not be looked up, and may be missing
   * @param project absent if the tracker has no such project, or has not answered
   * @param unreported why only Keycloak's side is listed
   */
  public record Page(
      long asOf,
      int total,
      List<ProjectAccessRepresentation> items,
      int unread,
      ProjectMembers.@Nullable Project project,
      Report.@Nullable Unreported unreported) {}

  private final AdminRequest request;
  private final TrackerService tracker;
  private final String project;

  AccessResource(AdminRequest request, TrackerService tracker, String project) {
    this.request = request;
    this.tracker = tracker;
    this.project = NameNormalizer.normalizeProject(project);
    ProjectNames names = tracker.claims().projectNames();
    if (!names.accepts(this.project)) {
      throw ErrorResponses.badRequest(names.reason().message());
    }
  }

  @GET
  @Produces(MediaType.APPLICATION_JSON)
  public Page page(
      @QueryParam("first") @DefaultValue("0") int first,
      @QueryParam("max") @DefaultValue("100") int max,
      @QueryParam("search") @DefaultValue("") String search,
      @QueryParam("asOf") @DefaultValue("0") long asOf) {
    PageRequest page = new PageRequest(first, max);
    ProjectAccessReview review = request.accessReviews().access(tracker, project, asOf);
    List<ProjectAccessReview.Entry> entries = entries(review, search);
    return new Page(
        review.asOf(),
        entries.size(),
        describe(review, page.of(entries)),
        review.unread(),
        review.trackerProject(),
        review.unreported());
  }

  /** Always from a new review, and never from part of one: it must not miss anyone. */
  @GET
  @Path("csv")
  public Response csv() {
    ProjectAccessReview review = request.accessReviews().access(tracker, project, 0);
    if (review.unread() > 0) {
      throw ErrorResponses.unavailable(
          "%d users cannot be looked up now, so the list would be incomplete. Check the providers under User federation."
              .formatted(review.unread()));
    }
    Report.Unreported unreported = review.unreported();
    if (unreported != null && unreported.failed()) {
      throw ErrorResponses.badGateway(unreported.reason(), unreported.message());
    }
    ProjectMembers.Project reported = review.trackerProject();
    String csv =
        AccessCsv.of(
            project,
            describe(review, entries(review, "")),
            reported == null ? List.of() : reported.publicRoles());
    return Response.ok(csv.getBytes(StandardCharsets.UTF_8), "text/csv; charset=utf-8")
        .header(
            HttpHeaders.CONTENT_DISPOSITION,
            "attachment; filename=\"%s-access.csv\"".formatted(project))
        .build();
  }

  private List<ProjectAccessReview.Entry> entries(ProjectAccessReview review, String search) {
    Predicate<UserBriefRepresentation> matches = UserBriefRepresentation.matching(search);
    return request.viewable(
        review.entries().stream().filter(entry -> matches.test(entry.user())).toList(),
        entry -> entry.user().id(),
        entry -> entry.user().username());
  }

  /**
   * A review keeps no chains, so those of these few users who are granted anything are read again.
   */
  private List<ProjectAccessRepresentation> describe(
      ProjectAccessReview review, List<ProjectAccessReview.Entry> entries) {
    List<String> granted =
        entries.stream()
            .filter(ProjectAccessReview.Entry::granted)
            .map(entry -> entry.user().id())
            .toList();
    Predicate<String> viewableGroups = request.viewableGroups();
    Map<String, List<EntitlementRepresentation>> entitlements = new HashMap<>();
    for (DesiredState state : tracker.statesForReview(granted)) {
      if (state instanceof DesiredState.LookupFailed failed) {
        throw ErrorResponses.unavailable(failed.why());
      }
      if (state instanceof DesiredState.Resolved known && known.account() != null) {
        entitlements.put(
            state.userId(),
            EntitlementRepresentation.in(project, known.account().resolved(), viewableGroups));
      }
    }
    return entries.stream()
        .map(
            entry ->
                review.describe(entry, entitlements.getOrDefault(entry.user().id(), List.of())))
        .toList();
  }
}
