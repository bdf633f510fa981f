package org.trackersync.admin;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.ClientModel;
import org.keycloak.services.Urls;
import org.keycloak.urls.UrlType;
import org.trackersync.admin.review.Report;
import org.trackersync.admin.review.UserReportRepresentation;
import org.trackersync.admin.setup.ConnectionSetupRepresentation;
import org.trackersync.admin.setup.ConnectionTest;
import org.trackersync.admin.setup.SetupRepresentation;
import org.trackersync.connection.ConnectionEditor;
import org.trackersync.jpa.DryRunReport;
import org.trackersync.jpa.TrackerEntity;
import org.trackersync.listener.TrackerSyncEventListenerProviderFactory;
import org.trackersync.mapper.SyncMapper;
import org.trackersync.mapper.TrackerKind;
import org.trackersync.protocol.SubjectReport;
import org.trackersync.service.TrackerService;
import org.trackersync.service.TrackerStatus;

/** One tracker, whose client the caller may view. */
@Produces(MediaType.APPLICATION_JSON)
public final class TrackerResource {
  /** What else the caller may do with it. */
  public record Rights(boolean manage, boolean viewUsers) {}

  /** A page of the people who have unresolved problems. */
  public record Problems(long total, List<UserReportRepresentation> items) {}

  private final AdminRequest request;
  private final TrackerService tracker;

  TrackerResource(AdminRequest request, TrackerService tracker) {
    this.request = request;
    this.tracker = tracker;
  }

  @GET
  public TrackerStatus status() {
    return tracker.status();
  }

  @PUT
  @Consumes(MediaType.APPLICATION_JSON)
  public TrackerSetupService.Connected edit(TrackerEditService.@Nullable EditRequest body) {
    var editor = new TrackerEditService(request, tracker);
    if (body == null) {
      throw ErrorResponses.badRequest(
          "Send a JSON object with what to change, such as \"url\" or \"provider\".");
    }
    return ErrorResponses.explained(() -> editor.edit(body));
  }

  @DELETE
  public void disconnect() {
    new TrackerEditService(request, tracker).disconnect();
  }

  @GET
  @Path("rights")
  public Rights rights() {
    return new Rights(
        request.auth().clients().canManage(tracker.client()), request.auth().users().canView());
  }

  @GET
  @Path("setup")
  public Object setup() {
    URI base = request.session().getContext().getUri(UrlType.FRONTEND).getBaseUri();
    String issuer = Urls.realmIssuer(base, request.realm().getName());
    SyncMapper.Settings sync = tracker.settings();
    if (sync.kind().hasPlugin()) {
      return SetupRepresentation.of(tracker, issuer, rights().manage());
    }
    ClientModel client = tracker.client();
    ConnectionEditor connections = request.connections();
    return ConnectionSetupRepresentation.of(
        client,
        sync,
        connections.credentialState(client, sync),
        sync.kind() == TrackerKind.SCIM ? connections.issuer(client) : issuer,
        rights().manage());
  }

  @POST
  @Path("test")
  public ConnectionTest test() {
    request.auth().clients().requireManage(tracker.client());
    ConnectionTest result = ConnectionTest.of(request.session(), tracker);
    // Whoever has just fixed the fault should not have to sit out the back-off.
    if (result.passed() && isBackingOff(tracker.status())) {
      act(tracker::retry);
    }
    return result;
  }

  @GET
  @Path("pushes")
  public List<TrackerEntity.Push> pushes() {
    return tracker.recentPushes();
  }

  @POST
  @Path("reconcile")
  public void reconcile() {
    act(tracker::reconcile);
  }

  @POST
  @Path("pause")
  public void pause() {
    act(tracker::pause);
  }

  @POST
  @Path("resume")
  public void resume() {
    act(tracker::resume);
  }

  @GET
  @Path("held")
  public List<TrackerService.Held> held(
      @QueryParam("first") @DefaultValue("0") int first,
      @QueryParam("max") @DefaultValue("100") int max) {
    request.auth().users().requireView();
    PageRequest page = new PageRequest(first, max);
    return request.viewable(tracker.held(page.first(), page.max()), TrackerService.Held::userId);
  }

  @POST
  @Path("approve")
  public void approve() {
    act(tracker::approve);
  }

  @POST
  @Path("take-over")
  public void takeOver() {
    TrackerSyncEventListenerProviderFactory.connections(request.session())
        .noteAddress(request.session(), request.realm());
    ErrorResponses.explained(
        () -> {
          act(tracker::takeOver);
          return true;
        });
  }

  @POST
  @Path("dry-run")
  public void startDryRun() {
    request.auth().users().requireView();
    tracker.startDryRun();
  }

  @GET
  @Path("dry-run")
  public DryRunReport dryRun() {
    request.auth().users().requireView();
    DryRunReport report =
        tracker
            .dryRun()
            .orElseThrow(
                () ->
                    ErrorResponses.notFound(
                        "This tracker has had no dry run. POST here to start one."));
    return new DryRunReport(
        report.state(),
        report.startedAt(),
        report.updatedAt(),
        report.done(),
        report.total(),
        report.totals(),
        request.viewable(report.subjects(), DryRunReport.Subject::userId),
        report.error());
  }

  @Path("migration")
  public MigrationResource migration() {
    return new MigrationResource(request, tracker);
  }

  @Path("grants")
  public GrantsResource grants() {
    return new GrantsResource(request, tracker);
  }

  @Path("access/{project}")
  public AccessResource access(@PathParam("project") String project) {
    request.auth().users().requireView();
    return new AccessResource(request, tracker, project);
  }

  @Path("users")
  public UsersResource users() {
    request.auth().users().requireView();
    return new UsersResource(request, tracker);
  }

  @GET
  @Path("problems")
  public Problems problems(
      @QueryParam("first") @DefaultValue("0") int first,
      @QueryParam("max") @DefaultValue("100") int max) {
    request.auth().users().requireView();
    PageRequest paging = new PageRequest(first, max);
    SubjectReport.Page page =
        ErrorResponses.answerOf(
            Report.ask(tracker, reports -> reports.problems(paging.first(), paging.max())));
    return new Problems(
        page.openProblems(),
        request.viewable(
            UserReportRepresentation.of(tracker, page.subjects()),
            UserReportRepresentation::userId,
            UserReportRepresentation::username));
  }

  private static boolean isBackingOff(TrackerStatus status) {
    return status.status() == TrackerStatus.State.FAILING || status.awaitingSetup();
  }

  private void act(Runnable action) {
    request.auth().clients().requireManage(tracker.client());
    action.run();
    request.acted();
  }
}
