import { anyOf, pattern } from "../code/wording.js";
import type { Language } from "./language.js";

const PROGRAM = anyOf("aplicacao, aplicativo, app, sistema, implementacao, ambiente, caso, cenario, projeto");
const FEATURE = anyOf("funcao, funcionalidades?, secao, pagina, modulo, recursos?, area, tela, integracao");

export const PORTUGUESE: Language = {
  comments: {
    "not the real one": {
      trigger: `aplica[cç], aplicativo, app real, sistema real, implementa[cç], ambiente real, caso real, cen[aá]rio real, projeto real, em produ, aqui, substituir, futuramente`,
      ways: [
        [pattern`\b(?:em uma?|numa?|na|no) ${PROGRAM} real\b`, "Em um sistema real, a senha é cifrada"],
        [/\bem producao,? (?:\w+ ){0,3}(?:\w+riam?|\w+riamos|usar|substituir)\b/, "Em produção, isso viria do banco"],
        [
          /^aqui (?:voce |nos )?(?!poderi|deveri)(?:\w+riam?|\w+riamos|implementaremos|sera implementad[oa])\b/,
          "Aqui você faria a chamada",
        ],
        [/\bsubstituir (?:\w+ )?(?:por|pel[oa]s?) (?:\w+ ){1,4}rea(?:l|is)\b/, "Substituir por dados reais"],
        [/\bfuturamente (?:\w+ )?(?:vira|virao|sera|serao)\b/, "Futuramente virão da API"],
      ],
      spares: "Atualiza a lista em tempo real",
    },
    "made up for now": {
      trigger: "por enquanto",
      ways: [
        [
          /\bpor enquanto\b[^.]*\b(?:simul|mock|de exemplo|fictici|apenas (?:mostr|log))/,
          "Por enquanto, vamos simular o envio",
        ],
      ],
      spares: "Por enquanto só em português",
    },
    simulated: {
      trigger: "simula(?!t)",
      needs: "pretence",
      ways: [
        [/^(?:vamos )?simula(?:r|ndo|cao)?\b/, "Simulação de envio"],
        [/\bsimulad[oa]s?\W*$/, "Preço médio simulado"],
        [/^simulad[oa]s? \w/, "O tempo (simulado a partir do total)"],
      ],
      spares: "O simulador calcula a parcela",
    },
    "made-up data": {
      trigger: "dados",
      needs: "made-up value",
      ways: [[/\bdados (?:\w+ ){0,2}(?:de exemplo|simulados|ficticios|mock(?:ados)?)\b/, "Dados de exemplo"]],
      spares: "Exemplo de placa válida",
    },
  },
  texts: {
    "on its way": {
      trigger: "em breve, em desenvolvimento, em constru, implementad",
      ways: [
        [/^em breve(?: disponivel)?\W*$/, "Pagamentos (em breve)"],
        [
          pattern`\b${FEATURE}\b[^.]*\b(?:em breve|em desenvolvimento|em construcao)\b`,
          "Funcionalidade em desenvolvimento",
        ],
        [/^em desenvolvimento\W*$/, "Em desenvolvimento"],
        [/\b(?:sera|serao) implementad[oa]s?\b/, "A exportação será implementada"],
        [/\bainda nao (?:\w+ )?implementad|\bnao implementad[oa] ainda\b/, "Ainda não foi implementado"],
      ],
      spares: "Seu pedido será entregue em breve!",
    },
  },
  errors: {
    "not written": {
      trigger: "implementad",
      ways: [[/\bnao implementad[oa]\b/, "Método não implementado"]],
      spares: "Implementado pelo cliente",
    },
  },
  words: {
    deliberate: "fisica, gravidade, cliques?, animacao, efeitos?, pre-?visualizacao",
    madeUp: "mockad[oa]s?, simulad[oa]s?, fictici[oa]s?",
    makes: "gerar",
    success: String.raw`sucesso, enviad\w+, salv[oa]s?`,
    outside: "servidor, envio, pagamento, resposta, dados, simulad[oa]s?",
    filler: "de, em, um, uma, para, por, com, simular, dados, breve",
  },
};
