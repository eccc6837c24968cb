import { anyOf, pattern } from "../prose/wording.js";
import type { Admission } from "./admission.js";

const PROGRAM = anyOf("aplicacion, app, sistema, implementacion, entorno, caso, escenario, proyecto");
const FEATURE = anyOf("funcion(?:es)?, funcionalidad(?:es)?, seccion, pagina, modulo, caracteristica, vista");

export const SPANISH: readonly Admission[] = [
  {
    name: "not the real one",
    cues: [
      "aplicaci",
      "implementaci",
      "app real",
      "sistema",
      "entorno",
      "caso real",
      "escenario",
      "proyecto",
      "en producci",
      "aquí",
      "aqui",
      "reemplazar",
      "sustituir",
    ],
    ways: [
      [pattern`\ben (?:una? |la |el )?${PROGRAM} real\b`, "En una aplicación real se llama al banco"],
      [
        /\ben produccion,? (?:\w+ ){0,3}(?:\w+rian?|\w+riamos|usar|reemplazar)\b/,
        "En producción, esto vendría del banco",
      ],
      [/^aqui (?:se |tu )?(?!podri|deberi)(?:iria|\w+[aei]ria)(?:n|s|mos)?\b/, "Aquí iría la llamada al banco"],
      [/\b(?:reemplazar|sustituir) (?:\w+ )?(?:con|por) (?:\w+ ){1,4}real(?:es)?\b/, "Reemplazar con datos reales"],
    ],
    spares: "Escucha los cambios en tiempo real",
  },
  {
    name: "made up for now",
    cues: ["por ahora"],
    ways: [
      [
        /\bpor ahora\b[^.]*\b(?:simul|mock|de ejemplo|de muestra|fictici|solo (?:mostra|log))/,
        "Por ahora usamos fotos de muestra",
      ],
    ],
    spares: "Por ahora solo en español",
  },
  {
    name: "simulated",
    cues: ["simul"],
    needs: "pretence",
    ways: [[/^simula(?:r|mos|ndo|cion(?: de)?)?\b/, "Simulamos el cobro"]],
    spares: "El simulador calcula la cuota",
  },
  {
    name: "made-up data",
    cues: ["de ejemplo", "de muestra", "de prueba", "simulad", "fictici", "mock"],
    needs: "made-up value",
    ways: [[/\bdatos (?:\w+ ){0,2}(?:de (?:ejemplo|muestra|prueba)|simulados|ficticios|mock)\b/, "Datos de ejemplo"]],
    spares: "Plantilla de ejemplo para importar",
  },
  {
    name: "on its way",
    cues: ["próximamente", "proximamente", "pronto", "en desarrollo", "en construcci", "implementad", "implementar"],
    where: "text",
    ways: [
      [/\bproximamente\b/, "Exportación próximamente"],
      [
        pattern`\b${FEATURE}\b[^.]*\b(?:en desarrollo|en construccion|disponibles? pronto)\b`,
        "Función de exportar en desarrollo",
      ],
      [/\b(?:aun|todavia) no (?:\w+ ){0,2}implementad/, "Los pagos aún no están implementados"],
      [/\b(?:por|pendiente de) implementar\b/, "Exportar: por implementar"],
    ],
    spares: "La casa está en construcción",
  },
];
