export { AudioError } from './audio/audio-error.js';
export { type AudioListenerOptions, AudioListenerState } from './audio/audio-listener-state.js';
export { AudioNode, type AudioNodeOptions, type AudioStatus } from './audio/audio-node.js';
export { AudioStream, type AudioStreamOptions } from './audio/audio-stream.js';
export type { Sound } from './audio/sound.js';
export type { AudioSettings } from './audio/voice.js';
export { CameraAppState, type CameraChange, type CameraStateOptions } from './cameras/camera-app-state.js';
export { ChaseCameraAppState, type ChaseCameraOptions } from './cameras/chase-camera-app-state.js';
export type { CirclingOptions } from './cameras/circling-camera-state.js';
export { type FitOptions, fitToBounds } from './cameras/fit-to-bounds.js';
export { FlyCamAppState, type FlyCamOptions } from './cameras/fly-cam-app-state.js';
export { OrbitCameraAppState, type OrbitCameraOptions } from './cameras/orbit-camera-app-state.js';
export { CaptureError } from './capture/capture-error.js';
export { download } from './capture/download.js';
export { ScreenshotAppState, type ScreenshotOptions } from './capture/screenshot-app-state.js';
export {
  type RecordOptions,
  VideoRecorderAppState,
  type VideoRecorderOptions,
} from './capture/video-recorder-app-state.js';
export { ArmatureDebugAppState } from './debug/armature-debug-app-state.js';
export { BoundsDebugState } from './debug/bounds-debug-state.js';
export { DebugKeysAppState } from './debug/debug-keys-app-state.js';
export { LightsDebugState } from './debug/lights-debug-state.js';
export type { DebugViewOptions } from './debug/line-debug-state.js';
export { type NormalsDebugOptions, NormalsDebugState } from './debug/normals-debug-state.js';
export { WireframeDebugState } from './debug/wireframe-debug-state.js';
export { type AdaptiveResolutionOptions, AdaptiveResolutionState } from './display/adaptive-resolution-state.js';
export { AxesAppState, type AxesCorner, type AxesOptions } from './editing/axes-app-state.js';
export { GizmoAppState, type GizmoEvent, type GizmoOptions } from './editing/gizmo/gizmo-app-state.js';
export type { GizmoHandle, GizmoMode } from './editing/gizmo/handles.js';
export type { LocalTransform } from './editing/gizmo/local-transform.js';
export { GridAppState, type GridOptions } from './editing/grid-app-state.js';
export { type BillboardAlignment, BillboardControl } from './gui/billboard-control.js';
export { BitmapText, type BitmapTextOptions, type TextBox } from './gui/bitmap-text.js';
export { defaultFont } from './gui/default-font/default-font.js';
export { GuiAnchor } from './gui/gui-anchor.js';
export type { HtmlLabel, HtmlLabelOptions, LabelVisibility } from './gui/html-label.js';
export { HtmlLabelAppState, type HtmlLabelStateOptions } from './gui/html-label-app-state.js';
export { Picture, type PictureOptions } from './gui/picture.js';
export type { LineWrapMode } from './gui/text-layout.js';
export { InputAppState } from './input/input-app-state.js';
export { InputManager, type InputOptions } from './input/input-manager.js';
export type { ActionListener, AnalogListener, InputListener } from './input/mapping.js';
export { type PickResult, pickAt } from './input/pick.js';
export {
  PointerEventsAppState,
  type SpatialHitEvent,
  type SpatialPointerEvent,
  type SpatialPointerEvents,
} from './input/pointer-events-app-state.js';
export {
  type AxisOptions,
  JoyAxisTrigger,
  JoyButtonTrigger,
  type JoyOptions,
  KeyTrigger,
  type MouseAxis,
  type MouseAxisOptions,
  MouseAxisTrigger,
  type MouseButton,
  MouseButtonTrigger,
  PolledTrigger,
  type TouchAxis,
  TouchAxisTrigger,
  TouchTrigger,
  Trigger,
} from './input/triggers.js';
export { BasicProfilerState, type FrameTimes } from './insight/basic-profiler-state.js';
export { DetailedProfilerState, type ProfileReport } from './insight/detailed-profiler-state.js';
export { type FrameGraphDebugOptions, FrameGraphDebugState } from './insight/frame-graph-debug-state.js';
export type { OverlayOptions } from './insight/overlay-state.js';
export { StatsAppState } from './insight/stats-app-state.js';
export { InspectorAppState, type InspectorOptions } from './inspector/inspector-app-state.js';
export { ColorMaps } from './marks/color-maps.js';
export type { ColorList } from './marks/colors.js';
export { EyeDomeLighting, type EyeDomeOptions } from './marks/eye-dome-lighting.js';
export { type EdgeOptions, findEdges } from './marks/find-edges.js';
export type { LineMode } from './marks/line-links.js';
export type { LineCap, LineJoin } from './marks/line-material.js';
export { MarkGeometry, type MarkUnits } from './marks/mark-geometry.js';
export { PointCloud, type PointCloudOptions } from './marks/point-cloud.js';
export type { PointData } from './marks/point-data.js';
export type { PointShape } from './marks/point-material.js';
export { Polyline, type PolylineData, type PolylineOptions } from './marks/polyline.js';
export type { PositionList } from './marks/positions.js';
export { GpuPicker, type GpuPickerOptions, type GpuPickOptions, type PickPlace } from './picking/gpu-picker.js';
export type { GpuHit, GpuSelection } from './picking/id-picture.js';
export { type FontPlatform, setFontPlatform } from './text/fonts/font-platform.js';
export { setFallbackFont, VectorFont, type VectorFontOptions } from './text/fonts/vector-font.js';
export type { Label, LabelOptions, LabelStyle } from './text/labels/label.js';
export { Labels, type LabelsOptions } from './text/labels/labels.js';
