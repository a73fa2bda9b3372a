/* Snapshots of a study. They own their curves, and borrow the rest from the study, which they keep
 * alive: nothing in it changes once it has been shown. */
#include "models/study/fl-study-private.h"

#include <math.h>

typedef struct
{
  FlVariant variant;
  atomic_uint n_refs;
  guint revision; /* of its case */
} Variant;

typedef struct
{
  FlResults results;
  atomic_uint n_refs;
  FlStudy *study;
} Results;

static GPtrArray *
list_outcomes (const GPtrArray *slots)
{
  GPtrArray *outcomes = g_ptr_array_new_full (slots->len, (GDestroyNotify) fl_outcome_unref);

  for (guint i = 0; i < slots->len; i++)
    {
      const FlSlot *slot = slots->pdata[i];

      if (slot->outcome != NULL)
        g_ptr_array_add (outcomes, fl_outcome_ref (slot->outcome));
    }
  return outcomes;
}

/* A curve gets its slots only once the guide has settled, so having none open does not suffice. */
static gboolean
are_all_final (const FlCase *work, const GPtrArray *points)
{
  return work->has_all_loads && points->len == work->loads->len && fl_slots_are_final (points);
}

static void
curve_free (gpointer data)
{
  FlCurve *curve = data;

  g_ptr_array_unref (curve->points);
  g_clear_pointer (&curve->line, g_ptr_array_unref);
  g_free (curve);
}

static FlCurve *
model_curve_new (const FlCase *work, const FlModelRun *run)
{
  FlCurve *curve = g_new (FlCurve, 1);

  *curve = (FlCurve){
    .engine = FL_ENGINE_MODEL,
    .fit = run->fit,
    .points = list_outcomes (run->points),
    .line = list_outcomes (run->line),
    .zero_load_latency = run->summary.zero_load_latency,
    .saturation_load = run->summary.saturation_load,
    .saturation_load_ci = NAN,
    .overload_throughput = run->summary.overload_throughput,
    .overload_throughput_ci = NAN,
    .is_final = are_all_final (work, run->points),
  };
  return curve;
}

static FlCurve *
sim_curve_new (const FlCase *work)
{
  static const FlSaturation unknown = { NAN, NAN, NAN, NAN, FALSE };
  const FlSaturation *saturation = work->has_saturation ? &work->saturation : &unknown;
  gboolean has_guide = work->guide != NULL && work->guide->has_summary;
  FlCurve *curve = g_new (FlCurve, 1);

  *curve = (FlCurve){
    .engine = FL_ENGINE_SIM,
    .points = list_outcomes (work->points),
    /* It follows from the routes and delays alone, so a simulation would only add noise. */
    .zero_load_latency = has_guide ? work->guide->summary.zero_load_latency : NAN,
    .saturation_load = saturation->load,
    .saturation_load_ci = saturation->load_ci,
    .overload_throughput = saturation->overload_throughput,
    .overload_throughput_ci = saturation->overload_throughput_ci,
    .deadlocks = saturation->deadlocks,
    .is_final = are_all_final (work, work->points)
                && (work->has_saturation || !fl_study_searches (work->study)),
  };
  return curve;
}

static gboolean
has_curve (const FlModelRun *run)
{
  return run->is_presentable && run->failure == NULL;
}

static void
add_model_curves (const FlCase *work, GPtrArray *curves)
{
  const FlModelRun *first = has_curve (work->chosen) ? work->chosen : work->guide;

  if (has_curve (first))
    {
      FlCurve *curve = model_curve_new (work, first);

      curve->is_final &= first == work->chosen || work->chosen->failure != NULL;
      g_ptr_array_add (curves, curve);
    }
  for (guint i = 0; i < work->models->len; i++)
    {
      const FlModelRun *run = work->models->pdata[i];

      if (run != first && run->is_overlay && has_curve (run))
        g_ptr_array_add (curves, model_curve_new (work, run));
    }
}

static Variant *
variant_new (const FlMember *member)
{
  const FlCase *work = member->work;
  Variant *self = g_new0 (Variant, 1);
  FlVariant *variant = &self->variant;

  self->n_refs = 1;
  *variant = member->variant;
  variant->curves = g_ptr_array_new_with_free_func (curve_free);
  variant->fits = work != NULL ? g_ptr_array_ref (work->fits) : g_ptr_array_new ();
  if (work == NULL)
    return self;

  self->revision = work->revision;
  variant->is_checked = work->is_checked;
  variant->deadlock_cycle = work->deadlock_cycle;
  variant->deadlock_remedy = work->deadlock_remedy;
  variant->bottleneck = work->bottleneck;
  if (work->model_warning->len > 0)
    variant->model_warning = g_strdup (work->model_warning->str);
  if (work->chosen != NULL)
    add_model_curves (work, variant->curves);
  if (work->study->document->engines & FL_ENGINE_SIM)
    g_ptr_array_add (variant->curves, sim_curve_new (work));
  return self;
}

static void
variant_unref (gpointer data)
{
  Variant *self = data;

  if (--self->n_refs > 0)
    return;
  g_ptr_array_unref (self->variant.curves);
  g_ptr_array_unref (self->variant.fits);
  g_free (self->variant.model_warning);
  g_free (self);
}

/* A variant is shown once it has its first line, so that an edit does not make the plot blink. */
static gboolean
is_presentable (const FlMember *member)
{
  const FlCase *work = member->work;

  if (work == NULL)
    return member->variant.error != NULL;
  if (work->chosen == NULL)
    return TRUE;
  return has_curve (work->chosen) || has_curve (work->guide) || work->guide->failure != NULL;
}

FlResults *
fl_results_new (FlStudy *study, const FlResults *previous)
{
  Results *self = g_new0 (Results, 1);
  GPtrArray *variants = g_ptr_array_new_with_free_func (variant_unref);

  for (guint i = 0; i < study->n_members && is_presentable (&study->members[i]); i++)
    {
      const FlCase *work = study->members[i].work;
      Variant *variant =
          previous != NULL && i < previous->variants->len ? previous->variants->pdata[i] : NULL;

      if (variant != NULL && (work == NULL || work->revision == variant->revision))
        variant->n_refs++;
      else
        variant = variant_new (&study->members[i]);
      g_ptr_array_add (variants, variant);
    }

  self->n_refs = 1;
  self->study = fl_study_ref (study);
  self->results = (FlResults){
    .document = study->document,
    .variants = variants,
    .n_variants = study->n_members,
    .n_done = study->n_done,
    .n_total = study->n_total,
    .is_finished = fl_study_is_finished (study),
    .was_stopped = study->was_stopped,
    .cluster_state = study->cluster.state,
    .cluster_report = g_strdup (study->cluster.report),
  };
  if (study->document->engines & FL_ENGINE_SIM)
    fl_study_count_simulations (study, &self->results.n_done, &self->results.n_total);
  return &self->results;
}

FlResults *
fl_results_ref (const FlResults *self)
{
  Results *whole = (Results *) self;

  whole->n_refs++;
  return &whole->results;
}

void
fl_results_unref (FlResults *self)
{
  Results *whole = (Results *) self;

  if (--whole->n_refs > 0)
    return;
  g_ptr_array_unref (self->variants);
  g_free (self->cluster_report);
  fl_study_unref (whole->study);
  g_free (whole);
}

const FlCurve *
fl_variant_get_curve (const FlVariant *self, FlEngines engine)
{
  for (guint i = 0; i < self->curves->len; i++)
    if (((FlCurve *) self->curves->pdata[i])->engine == engine)
      return self->curves->pdata[i];
  return NULL;
}

static char *
write_curve (const FlDocument *document, const FlNetwork *network, const FlCurve *curve)
{
  GString *text = g_string_new (NULL);

  if (!isnan (curve->saturation_load))
    {
      g_autofree char *key = fl_record_saturation_key (document, network);
      const FlRecord record = {
        .saturation = { curve->saturation_load, curve->saturation_load_ci,
                        curve->overload_throughput, curve->overload_throughput_ci,
                        curve->deadlocks },
      };

      fl_record_write (&record, key, FL_DETAIL_NONE, text);
    }
  for (guint i = 0; i < curve->points->len; i++)
    {
      const FlRecord record = { .outcome = curve->points->pdata[i] };
      g_autofree char *key =
          fl_record_point_key (document, network, record.outcome->load, document->precision);

      fl_record_write (&record, key, FL_DETAIL_NONE, text);
    }
  return g_string_free (text, FALSE);
}

void
fl_results_keep_pinned (const FlResults *self, FlDocument *document)
{
  for (guint i = 0; i < self->variants->len; i++)
    {
      const FlVariant *variant = self->variants->pdata[i];
      const FlCurve *curve = fl_variant_get_curve (variant, FL_ENGINE_SIM);
      FlSubject *subject;

      if (variant->subject == 0 || variant->subject >= document->subjects->len || curve == NULL
          || !curve->is_final)
        continue;
      subject = document->subjects->pdata[variant->subject];
      g_free (subject->results);
      subject->results = write_curve (self->document, variant->network, curve);
    }
}
