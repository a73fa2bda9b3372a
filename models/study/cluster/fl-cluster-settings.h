/* How a study uses a Slurm cluster. A document keeps the settings among the keys of its view. */
#pragma once

#include "models/design/fl-param.h"
#include "models/design/fl-settings.h"

typedef enum
{
  FL_CLUSTER_OFF,     /* simulate on this computer */
  FL_CLUSTER_COLLECT, /* follow and gather the study if it was sent before, but do not send it */
  FL_CLUSTER_SEND,    /* send what is missing, and wait for it */
  FL_CLUSTER_DETACH,  /* the same, but end as soon as the cluster has it */
} FlClusterMode;

/* on, partition, account, time_limit, task_seconds and cluster_folder. */
const FlParam *fl_cluster_params (gsize *n_params);

/* Checks @value and stores it, normalised. NULL, "" or the default removes the key. */
gboolean fl_cluster_settings_set (FlSettings *self, const char *key, const char *value,
                                  GError **error);

/* The value in force; "" where the cluster's own default applies. A faulty one reads as not set. */
const char *fl_cluster_settings_get (const FlSettings *self, const char *key);

/* Whether `on` is slurm. */
gboolean fl_cluster_is_chosen (const FlSettings *self);
