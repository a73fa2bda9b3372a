/* One moment of a running simulation. Each direction keeps to its right, with a row for each
 * virtual channel; a packet has one colour, so that a worm can be followed over several links. */
#include "ui/plot/topology/fl-topology-private.h"

/* In canvas units. */
#define LINK_CLEARANCE 2.0
#define ROWS_WIDTH 11.0
#define WIDEST_ROW 7.0
#define BUFFER_LENGTH 20.0
#define FLIT_RADIUS 3.0

/* A buffer without a bound is drawn as full from here on, in flits. */
#define UNBOUNDED_SHOWN 32
/* Below this scale empty buffers would only be clutter. */
#define SMALLEST_DETAILED_SCALE 0.4

/* Without the red that marks what is blocked. */
static const guint32 packet_inks[] = { 0x3584e4, 0x2ec27e, 0xe5a50a, 0xa55ad6,
                                       0x1fb5c9, 0x8f9a27, 0xb5835a, 0x6f78e8 };

typedef struct
{
  const FlWire *link;
  gboolean is_reversed;
  double start, end;  /* of the part that its nodes leave uncovered, along its own direction */
  double buffer;      /* the length of a buffer */
  double row, offset; /* the width of a channel's row, and the distance to its middle */
} Lane;

static gboolean
find_lane (const FlScene *scene, const FlPen *pen, const FlNetwork *network, guint arc, guint vc,
           Lane *lane)
{
  FlStep step = fl_step_of_arc (network, arc);
  const FlWire *link = fl_scene_get_wire (scene, step.link);

  if (link == NULL || !fl_pen_sees_wire (pen, link))
    return FALSE;
  lane->link = link;
  lane->is_reversed = link->ends[0]->id != step.from;
  lane->start = fl_wire_covered (link, lane->is_reversed ? 1 : 0);
  lane->end = link->length - fl_wire_covered (link, lane->is_reversed ? 0 : 1) - 1;
  lane->buffer = CLAMP (lane->end - lane->start, 6, BUFFER_LENGTH);
  lane->row = MIN (ROWS_WIDTH / network->vcs, WIDEST_ROW);
  lane->offset = LINK_CLEARANCE + (vc + 0.5) * lane->row;
  return TRUE;
}

static FlVec
locate (const FlPen *pen, const Lane *lane, double along, double aside)
{
  double shift = lane->offset + aside;

  return fl_viewport_to_surface (
      pen->viewport, lane->is_reversed
                         ? fl_wire_point (lane->link, lane->link->length - along, -shift)
                         : fl_wire_point (lane->link, along, shift));
}

/* The row of @lane from @from to @to. */
static void
trace_row (const FlPen *pen, const Lane *lane, double from, double to)
{
  double half = 0.42 * lane->row;

  cairo_new_sub_path (pen->cr);
  for (guint corner = 0; corner < 4; corner++)
    {
      FlVec at =
          locate (pen, lane, corner == 0 || corner == 3 ? from : to, corner < 2 ? half : -half);

      cairo_line_to (pen->cr, at.x, at.y);
    }
  cairo_close_path (pen->cr);
}

static guint32
ink_of (guint32 packet)
{
  return packet_inks[(packet * 2654435761u >> 16) % G_N_ELEMENTS (packet_inks)];
}

static void
draw_empty_buffers (const FlScene *scene, const FlNetwork *network, const FlPen *pen)
{
  Lane lane;

  if (pen->viewport.scale < SMALLEST_DETAILED_SCALE)
    return;
  fl_pen_set_ink (pen, pen->inks->heat[0], 1);
  for (guint arc = 0; arc < network->n_arcs; arc++)
    {
      for (guint vc = 0; vc < network->vcs && !network->arcs[arc].to_terminal; vc++)
        if (find_lane (scene, pen, network, arc, vc, &lane))
          trace_row (pen, &lane, lane.end - lane.buffer, lane.end);
      cairo_fill (pen->cr);
    }
}

/* The link ahead on which the front packet of @buffer holds a channel. */
static void
draw_worm (const FlScene *scene, const FlNetwork *network, const FlPlaybackBuffer *buffer,
           const FlPen *pen)
{
  Lane lane;

  if (buffer->next_arc == FL_NO_INDEX
      || !find_lane (scene, pen, network, buffer->next_arc, 0, &lane))
    return;
  fl_pen_set_ink (pen, fl_buffer_is_blocked (buffer) ? pen->inks->error : ink_of (buffer->packet),
                  0.85);
  fl_pen_set_width (pen, 2, 1);
  fl_pen_trace_wire (pen, lane.link, lane.is_reversed ? -1 : 1);
  cairo_stroke (pen->cr);
}

static void
draw_buffer (const FlScene *scene, const FlNetwork *network, const FlPlaybackBuffer *buffer,
             const FlPen *pen)
{
  guint room = fl_buffer_get_room (buffer, network);
  double share = MIN ((double) buffer->flits / (room == FL_UNBOUNDED ? UNBOUNDED_SHOWN : room), 1);
  double front;
  Lane lane;

  if (!find_lane (scene, pen, network, buffer->arc, buffer->vc, &lane))
    return;
  front = buffer->is_output_queue ? lane.start + lane.buffer : lane.end;
  fl_pen_set_ink (pen, ink_of (buffer->packet), 1);
  trace_row (pen, &lane, front - MAX (share, 0.1) * lane.buffer, front);
  cairo_fill (pen->cr);
  if (!fl_buffer_is_blocked (buffer))
    return;
  fl_pen_set_ink (pen, pen->inks->error, 1);
  fl_pen_set_width (pen, 1.1, 1);
  trace_row (pen, &lane, front - lane.buffer, front);
  cairo_stroke (pen->cr);
}

static void
draw_flit (const FlScene *scene, const FlTrafficFrame *traffic, const FlPlaybackFlit *flit,
           const FlPen *pen)
{
  double share = flit->from + traffic->phase * (flit->to - flit->from);
  double radius = (flit->is_head ? 1.25 : 0.85) * FLIT_RADIUS * pen->viewport.scale;
  double stop;
  Lane lane;
  FlVec at;

  if (!find_lane (scene, pen, traffic->network, flit->arc, flit->vc, &lane))
    return;
  /* From within the router that it leaves to the back of the buffer. */
  stop = lane.end - (traffic->network->arcs[flit->arc].to_terminal ? 0 : lane.buffer / 2);
  at = locate (pen, &lane, lane.start / 2 + share * (stop - lane.start / 2), 0);
  cairo_new_sub_path (pen->cr);
  cairo_arc (pen->cr, at.x, at.y, MAX (radius, 1.2), 0, 2 * G_PI);
  fl_pen_set_ink (pen, ink_of (flit->packet), 1);
  if (!flit->is_head || pen->viewport.scale < SMALLEST_DETAILED_SCALE)
    {
      cairo_fill (pen->cr);
      return;
    }
  cairo_fill_preserve (pen->cr);
  fl_pen_set_ink (pen, pen->inks->text, 1);
  fl_pen_set_width (pen, 0.8, 0.5);
  cairo_stroke (pen->cr);
}

void
fl_topology_draw_buffers (const FlScene *scene, const FlTrafficFrame *traffic, const FlPen *pen)
{
  guint n_buffers;
  const FlPlaybackBuffer *buffers = fl_playback_get_buffers (traffic->playback, &n_buffers);

  draw_empty_buffers (scene, traffic->network, pen);
  for (guint i = 0; i < n_buffers; i++)
    draw_worm (scene, traffic->network, &buffers[i], pen);
  for (guint i = 0; i < n_buffers; i++)
    draw_buffer (scene, traffic->network, &buffers[i], pen);
}

void
fl_topology_draw_flits (const FlScene *scene, const FlTrafficFrame *traffic, const FlPen *pen)
{
  guint n_flits;
  const FlPlaybackFlit *flits = fl_playback_get_flits (traffic->playback, &n_flits);

  for (guint i = 0; i < n_flits; i++)
    draw_flit (scene, traffic, &flits[i], pen);
}
