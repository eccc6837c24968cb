import type { Language } from "./language.js";

export const JAPANESE: Language = {
  comments: {
    "not the real one": {
      trigger: "実装, 実際の",
      ways: [
        [/(?:仮|暫定|一時的|ダミー|モック)[のな]?実装/, "仮実装：常に成功を返す"],
        [/実際の(?:実装|アプリ(?:ケーション)?|プロジェクト|システム)では/, "実際のアプリではAPIから取得する"],
      ],
      spares: "仮想リストの実装",
    },
    "made-up data": {
      trigger: "データ",
      needs: "made-up value",
      ways: [
        [/(?:ダミー|モック|サンプル|仮)の?.{0,6}データ(?!を(?:削除|クリア))(?<!仮想.{0,9})/, "ダミーの注文データ"],
      ],
      spares: "サンプルデータを削除",
    },
  },
  texts: {
    "on its way": {
      trigger: "近日, 準備中, 開発中, 実装",
      ways: [
        [/近日中?に?(?:公開|対応|実装|追加|リリース)/, "グラフは近日公開"],
        [/(?:機能|ページ|画面).{0,6}(?:準備|開発)中/, "この機能は現在準備中です"],
        [/未実装|実装予定|まだ実装されていません/, "エクスポートは未実装です"],
      ],
      spares: "ご注文の商品を準備中です",
    },
  },
  stubs: {
    "not implemented": { trigger: "実装", ways: [[/未実装|(?:後で|todo\W*)実装/, "後で実装する"]], spares: "実装済み" },
  },
  errors: {
    "not written": {
      trigger: "実装",
      ways: [[/未実装|実装されていません/, "未実装です"]],
      spares: "サブクラスで実装する",
    },
  },
  words: {
    deliberate: "プレビュー, テスト用",
    success: "成功, しました",
    filler: "ダミー, モック, サンプル, データ, 実装",
  },
};
