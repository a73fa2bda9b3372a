/* The files through which a study's simulations get to a cluster. A study has one folder, with a
 * document for each network, a plan for each job array, and a journal and a log for each task. */
#pragma once

#include "models/design/fl-document.h"
#include "models/design/fl-outcome.h"

typedef enum
{
  FL_PIECE_POINT,
  FL_PIECE_SEARCH,
  FL_PIECE_CURVE, /* the search, and the points that follow from it */
} FlPieceKind;

/* Work that is not split between tasks. */
typedef struct
{
  FlPieceKind kind;
  guint number; /* of its network within the study */
  const FlDesign *design;
  double load;
  double seconds; /* a rough guess */
} FlPiece;

/* Deals @pieces, in their order, into at most @max_tasks tasks of about @task_seconds or more.
 * Returns an array of guint with the end of each task. */
GArray *fl_plan_batch (const GArray *pieces, double task_seconds, guint max_tasks);

/* Writes what the tasks need into @folder, and returns the path of the plan. @study gives the seed
 * and the length of the runs. */
char *fl_plan_write (const char *folder, const FlDocument *study, FlDetail detail,
                     const GArray *pieces, const GArray *ends, GError **error);

/* What a node does: runs one task of the plan at @path on @n_jobs threads. */
gboolean fl_plan_run_task (const char *path, guint task, guint n_jobs, GError **error);

/* Creates @folder, and deletes the folders of studies beside it that have lain there for a month.
 * Its name begins with FL_PLAN_FOLDER_PREFIX. */
gboolean fl_plan_make_folder (const char *folder, GError **error);

#define FL_PLAN_FOLDER_PREFIX "flitscope-"
#define FL_PLAN_FOLDER_DIGITS 20
