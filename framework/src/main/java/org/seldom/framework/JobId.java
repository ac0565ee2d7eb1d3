package org.seldom.framework;

import java.io.Serializable;

/**
 * One estimate's place in a study. Each part counts from 0. In a ticket or a checkpoint, targets
 * that share their runs have one number, after those of the study's targets.
 */
public record JobId(int sweepPoint, int target, int estimator, int replicate)
    implements Serializable {}
