<?xml version="1.0" encoding="UTF-8"?>
<!-- Paths are relative to ui/ or data/. -->
<gresources>
  <gresource prefix="/org/flitscope/Flitscope">
    <file>canvas/fl-flows-window.ui</file>
    <file>flitscope.css</file>
    <file>icons/scalable/actions/fl-compare-symbolic.svg</file>
    <file>icons/scalable/actions/fl-flow-symbolic.svg</file>
    <file>icons/scalable/actions/fl-flows-symbolic.svg</file>
    <file>icons/scalable/actions/fl-link-symbolic.svg</file>
    <file>icons/scalable/actions/fl-load-symbolic.svg</file>
    <file>icons/scalable/actions/fl-mesh-symbolic.svg</file>
    <file>icons/scalable/actions/fl-ring-symbolic.svg</file>
    <file>icons/scalable/actions/fl-router-symbolic.svg</file>
    <file>icons/scalable/actions/fl-select-symbolic.svg</file>
    <file>icons/scalable/actions/fl-terminal-symbolic.svg</file>
    <file>icons/scalable/actions/fl-tree-symbolic.svg</file>
    <file>icons/scalable/apps/org.flitscope.Flitscope.svg</file>
    <file>inspector/fl-inspector.ui</file>
    <file>inspector/fl-param-row.ui</file>
    <file>inspector/fl-values-popover.ui</file>
    <file>results/fl-export-dialog.ui</file>
    <file>results/fl-preview.ui</file>
    <file>results/fl-results-pane.ui</file>
    <file>window/fl-gallery.ui</file>
    <file>window/fl-progress-view.ui</file>
    <file>window/fl-window.ui</file>
    <file>workbench/fl-workbench.ui</file>
  </gresource>
</gresources>
