package org.trackersync.provisioning.plan;

import java.util.List;
import org.trackersync.protocol.SubjectResult;

/**
 * What to do for one subject.
 *
 * @param steps in the order in which to take them
 * @param owned what is sync's before the first step
 * @param adoptable the memberships that are desired, but were there without sync
 */
public record Plan(
    List<Step> steps,
    List<Grant> owned,
    List<Grant> adoptable,
    List<SubjectResult.Problem> problems) {}
