package org.trackersync.admin;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.trackersync.admin.review.CatalogIndex;
import org.trackersync.admin.review.GrantPlan;
import org.trackersync.admin.review.ProjectGrantsReport;
import org.trackersync.admin.review.UserBriefRepresentation;
import org.trackersync.protocol.Catalog;
import org.trackersync.service.TrackerService;

/** What Keycloak can grant, beside what the tracker has. */
@Produces(MediaType.APPLICATION_JSON)
public final class GrantsResource {
  /**
   * A page of the tracker's projects.
   *
   * @param roles all of the tracker's roles
   * @param creatable what the caller could create for a project
   * @param unread users who could not be looked up, and so were not counted
   */
  public record Projects(
      long asOf,
      int total,
      List<ProjectGrantsReport.Project> items,
      List<String> roles,
      List<GrantPlan.Kind> creatable,
      int unread) {}

  /** A page of the values that give nothing. */
  public record Unmatched(long asOf, int total, List<ProjectGrantsReport.Unmatched> items) {}

  /**
   * What to create.
   *
   * @param roles if left out, all of the tracker's
   */
  public record CreateGrantsRequest(
      @Nullable String kind, @Nullable List<String> projects, @Nullable List<String> roles) {}

  private final AdminRequest request;
  private final TrackerService tracker;

  GrantsResource(AdminRequest request, TrackerService tracker) {
    this.request = request;
    this.tracker = tracker;
  }

  @GET
  @Path("projects")
  public Projects projects(
      @QueryParam("first") @DefaultValue("0") int first,
      @QueryParam("max") @DefaultValue("100") int max,
      @QueryParam("search") @DefaultValue("") String search,
      @QueryParam("asOf") @DefaultValue("0") long asOf) {
    PageRequest paging = new PageRequest(first, max);
    ProjectGrantsReport report = report(asOf);
    List<Catalog.Project> found = report.projects(search);
    List<GrantPlan.Kind> creatable =
        GrantPlan.kinds(tracker.claims()).stream().filter(this::mayCreate).toList();
    return new Projects(
        report.asOf(),
        found.size(),
        report.describe(paging.of(found)),
        report.roles(),
        creatable,
        report.unread());
  }

  @GET
  @Path("unmatched")
  public Unmatched unmatched(
      @QueryParam("first") @DefaultValue("0") int first,
      @QueryParam("max") @DefaultValue("100") int max,
      @QueryParam("asOf") @DefaultValue("0") long asOf) {
    PageRequest paging = new PageRequest(first, max);
    ProjectGrantsReport report = report(asOf);
    ProjectGrantsReport.UnmatchedPage page =
        report.unmatched(
            request.viewableGroups(),
            users -> !request.viewable(users, UserBriefRepresentation::id).isEmpty(),
            paging.first(),
            paging.max());
    return new Unmatched(report.asOf(), page.total(), page.items());
  }

  @POST
  @Consumes(MediaType.APPLICATION_JSON)
  public GrantCreator.Result create(@Nullable CreateGrantsRequest body) {
    request.auth().clients().requireManage(tracker.client());
    if (body == null || body.kind() == null || body.projects() == null) {
      throw ErrorResponses.badRequest("Send a JSON object with \"kind\" and \"projects\".");
    }
    String kindName = body.kind();
    List<String> projects = body.projects();
    GrantPlan.Kind kind = ErrorResponses.explained(() -> GrantPlan.Kind.parse(kindName));
    if (kind == GrantPlan.Kind.GROUPS) {
      request.auth().groups().requireManage();
    }
    Catalog catalog = ErrorResponses.explained(tracker::catalog);
    List<String> roles = Objects.requireNonNullElse(body.roles(), catalog.roles());
    GrantPlan plan = new GrantPlan(tracker.claims(), tracker.client().getClientId(), kind);
    List<List<String>> paths =
        ErrorResponses.explained(() -> plan.paths(new CatalogIndex(catalog), projects, roles));
    GrantCreator creator = new GrantCreator(request);
    return kind == GrantPlan.Kind.GROUPS
        ? creator.groups(paths)
        : creator.roles(tracker.client(), paths);
  }

  private boolean mayCreate(GrantPlan.Kind kind) {
    return request.auth().clients().canManage(tracker.client())
        && (kind == GrantPlan.Kind.ROLES || request.auth().groups().canManage());
  }

  private ProjectGrantsReport report(long asOf) {
    // Keycloak shows groups only to those who may view users, so the rest see the client's roles.
    return ErrorResponses.explained(
        () ->
            request.auth().users().canView()
                ? request.accessReviews().report(tracker, asOf)
                : ProjectGrantsReport.withoutHolders(
                    new CatalogIndex(tracker.catalog()),
                    tracker.grantableByClientRoles(),
                    System.currentTimeMillis()));
  }
}
