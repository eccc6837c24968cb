// Node can `require()` the ES module itself. This file is here to give CommonJS projects types that TypeScript accepts.
import type * as Annotations from "./index.js" with { "resolution-mode": "import" };

const annotations = require("./index.js") as typeof Annotations;

declare namespace annotations {
  type Annotation = Annotations.Annotation;
  type AnnotationDecorator = Annotations.AnnotationDecorator;
  type Decorator = Annotations.Decorator;
  type LookupOptions = Annotations.LookupOptions;
  type Stage = Annotations.Stage;
}

export = annotations;
