import { createElement as h, useEffect, useId, useRef, useState } from "react";
import { t } from "../i18n.js";
import { Button } from "./basics.js";

/** @typedef {import("react").ReactNode} Node */

/**
 * @param {(form: FormData) => void} handle
 * @returns {import("react").FormEventHandler<HTMLFormElement>}
 */
export function onFormSubmit(handle) {
  return (event) => {
    event.preventDefault();
    handle(new FormData(event.currentTarget));
  };
}

/** @param {{ label: string, help?: string } & import("react").InputHTMLAttributes<HTMLInputElement>} props */
export function Field({ label, help, ...input }) {
  return h(Labelled, {
    label,
    help,
    control: (ids) => h("input", { type: "text", required: true, spellCheck: false, ...input, ...ids }),
  });
}

/** @param {{ label: string, help?: string, options: string[][] } & import("react").SelectHTMLAttributes<HTMLSelectElement>} props */
export function Select({ label, help, options, ...select }) {
  return h(Labelled, {
    label,
    help,
    control: (ids) =>
      h(
        "select",
        { ...select, ...ids, className: "ts-select" },
        options.map(([value, text]) => h("option", { key: value, value }, text)),
      ),
  });
}

/** @param {{ label: string, help?: string, control(ids: object): Node }} props */
function Labelled({ label, help, control }) {
  const id = useId();
  return h(
    "div",
    { className: "pf-v5-c-form__group" },
    h(
      "div",
      { className: "pf-v5-c-form__group-label" },
      h(
        "label",
        { className: "pf-v5-c-form__label", htmlFor: id },
        h("span", { className: "pf-v5-c-form__label-text" }, label),
      ),
    ),
    h(
      "div",
      { className: "pf-v5-c-form__group-control" },
      h("span", { className: "pf-v5-c-form-control" }, control({ id, "aria-describedby": help && `${id}-help` })),
      help && h("p", { id: `${id}-help`, className: "pf-v5-c-form__helper-text ts-muted" }, help),
    ),
  );
}

/** @param {{ label: string, open: boolean, children?: Node }} props fields that most people can leave alone */
export function More({ label, open, children }) {
  return h(
    "details",
    { className: "ts-more", open },
    h("summary", null, label),
    h("div", { className: "pf-v5-c-form" }, children),
  );
}

/** @param {{ type: "checkbox" | "radio", label: string } & import("react").InputHTMLAttributes<HTMLInputElement>} props */
export function Choice({ label, ...input }) {
  const style = input.type === "radio" ? "pf-v5-c-radio" : "pf-v5-c-check";
  return h(
    "label",
    { className: style },
    h("input", { ...input, className: `${style}__input` }),
    h("span", { className: `${style}__label` }, label),
  );
}

/** @param {{ legend: string, children?: Node }} props */
export function Choices({ legend, children }) {
  return h("fieldset", { className: "ts-choices" }, h("legend", null, legend), children);
}

/** @param {{ label: string, onSearch(text: string): void }} props */
export function Search({ label, onSearch }) {
  return h(
    "form",
    {
      className: "ts-search",
      role: "search",
      "aria-label": label,
      onSubmit: onFormSubmit((form) => onSearch(String(form.get("search")))),
    },
    h(
      "span",
      { className: "pf-v5-c-form-control" },
      h("input", { type: "search", name: "search", placeholder: label, "aria-label": label }),
    ),
    h(Button, { label: t("search"), variant: "control", submit: true }),
  );
}

/** @param {{ text: string, label: string }} props */
export function Copy({ text, label }) {
  const [copied, setCopied] = useState(false);
  // Browsers offer the clipboard only over https and on loopback.
  if (!navigator.clipboard) return null;
  return h(
    "button",
    {
      type: "button",
      className: "pf-v5-c-button pf-m-primary",
      "aria-label": `${t(copied ? "copied" : "copy")}: ${label}`,
      onClick: () => navigator.clipboard.writeText(text).then(() => setCopied(true)),
      onBlur: () => setCopied(false),
    },
    t(copied ? "copied" : "copy"),
  );
}

/**
 * A native modal dialog, so the browser traps the focus, closes it on Escape and restores the focus.
 *
 * @param {{ title: string, confirm: string, variant?: string, onConfirm(form: FormData): void, onClose(): void, children?: Node }} props
 */
export function Dialog({ title, confirm, variant = "primary", onConfirm, onClose, children }) {
  const id = useId();
  const ref = useRef(/** @type {HTMLDialogElement | null} */ (null));
  useEffect(() => {
    ref.current?.showModal();
    // Focus Cancel, so that pressing Enter twice does not confirm a destructive action.
    if (variant === "danger") ref.current?.querySelector(/** @type {"button"} */ ("button[type=button]"))?.focus();
  }, [variant]);
  const close = () => ref.current?.close();
  const onSubmit = onFormSubmit((form) => {
    onConfirm(form);
    close();
  });
  return h(
    "dialog",
    { ref, className: "ts-dialog", "aria-labelledby": id, onClose },
    h(
      "form",
      { className: "pf-v5-c-modal-box pf-m-sm", onSubmit },
      h(
        "div",
        { className: "pf-v5-c-modal-box__header" },
        h("h2", { id, className: "pf-v5-c-modal-box__title" }, title),
      ),
      h("div", { className: "pf-v5-c-modal-box__body ts-stack" }, children),
      h(
        "div",
        { className: "pf-v5-c-modal-box__footer ts-row" },
        h(Button, { label: confirm, variant, submit: true }),
        h(Button, { label: t("cancel"), variant: "link", onClick: close }),
      ),
    ),
  );
}
