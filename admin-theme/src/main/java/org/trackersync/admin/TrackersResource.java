package org.trackersync.admin;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trackersync.service.TrackerService;
import org.trackersync.service.TrackerStatus;

/** The root of the API. */
@Produces(MediaType.APPLICATION_JSON)
public final class TrackersResource {
  /** What the caller may do in the realm. */
  public record Rights(boolean createClients) {}

  private final AdminRequest request;

  TrackersResource(AdminRequest request) {
    this.request = request;
  }

  /** The trackers whose client the caller may view. */
  @GET
  @Path("trackers")
  public List<TrackerStatus> list(
      @QueryParam("first") @DefaultValue("0") int first,
      @QueryParam("max") @DefaultValue("100") int max) {
    request.auth().clients().requireList();
    List<TrackerService> visible =
        request.trackers().all().stream()
            .filter(tracker -> request.auth().clients().canView(tracker.client()))
            .toList();
    return new PageRequest(first, max).of(visible).stream().map(TrackerService::status).toList();
  }

  @POST
  @Path("trackers")
  @Consumes(MediaType.APPLICATION_JSON)
  public Response connect(TrackerSetupService.@Nullable ConnectRequest body) {
    if (body == null) {
      throw ErrorResponses.badRequest("Send a JSON object with the tracker's address as \"url\".");
    }
    TrackerSetupService.Connected connected =
        ErrorResponses.explained(() -> new TrackerSetupService(request).connect(body));
    URI location =
        request
            .session()
            .getContext()
            .getUri()
            .getAbsolutePathBuilder()
            .path("{id}")
            .build(connected.clientId());
    return Response.created(location).entity(connected).build();
  }

  @GET
  @Path("rights")
  public Rights rights() {
    request.auth().clients().requireList();
    return new Rights(request.auth().clients().canManage());
  }

  @Path("trackers/{clientId}")
  public TrackerResource tracker(@PathParam("clientId") String clientId) {
    TrackerService tracker =
        request
            .trackers()
            .find(clientId)
            .orElseThrow(
                () -> {
                  // As for clients: only those who may list them learn which exist.
                  request.auth().clients().requireList();
                  return ErrorResponses.notFound(
                      "No client with this Client ID has a Tracker sync mapper.");
                });
    request.auth().clients().requireView(tracker.client());
    return new TrackerResource(request, tracker);
  }
}
