import { anyOf, pattern } from "../code/wording.js";
import type { Language } from "./language.js";

const PROGRAM = anyOf("aplicacion, app, sistema, implementacion, entorno, caso, escenario, proyecto");
const FEATURE = anyOf("funcion(?:es)?, funcionalidad(?:es)?, seccion, pagina, modulo, caracteristica, vista");

export const SPANISH: Language = {
  comments: {
    "not the real one": {
      trigger: `aplicaci, app real, sistema real, implementaci, entorno real, caso real, escenario real, proyecto real, en producci, aqu[ií], reemplazar, sustituir`,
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
    "made up for now": {
      trigger: "por ahora",
      ways: [
        [
          /\bpor ahora\b[^.]*\b(?:simul|mock|de ejemplo|de muestra|fictici|solo (?:mostra|log))/,
          "Por ahora usamos fotos de muestra",
        ],
      ],
      spares: "Por ahora solo en español",
    },
    simulated: {
      trigger: "simula(?!t)",
      needs: "pretence",
      ways: [[/^simula(?:r|mos|ndo|cion(?: de)?)?\b/, "Simulamos el cobro"]],
      spares: "El simulador calcula la cuota",
    },
    "made-up data": {
      trigger: "datos",
      needs: "made-up value",
      ways: [[/\bdatos (?:\w+ ){0,2}(?:de (?:ejemplo|muestra|prueba)|simulados|ficticios|mock)\b/, "Datos de ejemplo"]],
      spares: "Plantilla de ejemplo para importar",
    },
  },
  texts: {
    "on its way": {
      trigger: "próximamente, proximamente, pronto, en desarrollo, en construcci, implementa[dr]",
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
  },
  errors: {
    "not written": {
      trigger: "implementad",
      ways: [[/\bno implementad[oa]\b/, "Método no implementado"]],
      spares: "Implementado por el cliente",
    },
  },
  words: {
    deliberate: "fisica, gravedad, clics?, animacion, efectos?, vista previa",
    madeUp: "simulad[oa]s?, fictici[oa]s?",
    makes: "generar",
    success: String.raw`exito\w*, enviad\w+, guardad\w+`,
    outside: "servidor, envio, pago, respuesta, datos, simulad[oa]s?",
    filler: "de, la, el, en, una, para, por, con, simular, datos, próximamente",
  },
};
