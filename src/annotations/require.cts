// The CommonJS entry point and its types. The build bundles the ES module into it.
import type * as Annotations from "./index.js" with { "resolution-mode": "import" };

// The copy drops `__esModule`, with which a default import would find nothing.
const annotations = { ...require("./index.js") } as typeof Annotations;

declare namespace annotations {
  type Annotation = Annotations.Annotation;
  type AnnotationDecorator = Annotations.AnnotationDecorator;
  type Decorator = Annotations.Decorator;
  type LookupOptions = Annotations.LookupOptions;
  type Stage = Annotations.Stage;
}

export = annotations;
