import { t } from "./i18n.js";

/** The admin API of one realm, called with the signed-in administrator's own token. */
export class Api {
  #connection;

  /**
   * @param {import("./stock-console.js").Connection} connection
   * @param {string} realm
   */
  constructor(connection, realm) {
    this.#connection = connection;
    this.realm = realm;
  }

  /**
   * @param {string} path below /admin/realms/{realm}/
   * @returns {Promise<any>}
   */
  async get(path) {
    return (await this.#send(path, {})).json();
  }

  /**
   * @param {string} path
   * @param {object} [body]
   * @returns {Promise<any>}
   */
  post(path, body = {}) {
    return this.#write("POST", path, body);
  }

  /**
   * @param {string} path
   * @param {object} body
   */
  put(path, body) {
    return this.#write("PUT", path, body);
  }

  /** @param {string} path */
  delete(path) {
    return this.#write("DELETE", path);
  }

  /**
   * Saves a response as a file. A plain link would not send the token.
   *
   * @param {string} path
   * @param {string} filename
   */
  async download(path, filename) {
    const url = URL.createObjectURL(await (await this.#send(path, {})).blob());
    Object.assign(document.createElement("a"), { href: url, download: filename }).click();
    setTimeout(() => URL.revokeObjectURL(url), 60_000);
  }

  /**
   * @param {string} method
   * @param {string} path
   * @param {object} [body]
   * @returns {Promise<any>}
   */
  async #write(method, path, body) {
    const text = await (await this.#send(path, { method, body: JSON.stringify(body) })).text();
    return text ? JSON.parse(text) : null;
  }

  /**
   * @param {string} path
   * @param {RequestInit} request
   */
  async #send(path, request) {
    const { keycloak, environment } = this.#connection;
    const base = `${environment.adminBaseUrl.replace(/\/$/, "")}/admin/realms/${encodeURIComponent(this.realm)}`;
    let response;
    try {
      await keycloak.updateToken(5);
      const headers = { Authorization: `Bearer ${keycloak.token}`, "Content-Type": "application/json" };
      response = await fetch(`${base}/${path}`, { ...request, headers });
    } catch (cause) {
      throw new Error(t("error.network"), { cause });
    }
    if (!response.ok) throw await toError(response);
    return response;
  }
}

/** A failed request, with the server's error message. */
export class ApiError extends Error {
  /**
   * @param {number} status
   * @param {string} code the failure reason, if the tracker caused the error
   * @param {string} message
   */
  constructor(status, code, message) {
    super(message);
    this.status = status;
    this.code = code;
  }
}

/** @param {Response} response */
async function toError(response) {
  const body = await response.json().catch(() => ({}));
  if (response.status === 403 && !body.errorMessage) return new Error(t("error.forbidden"));
  const message = body.errorMessage ?? body.error_description ?? t("error.status", { status: response.status });
  return new ApiError(response.status, body.error ?? "", message);
}

/**
 * @param {string} clientId
 * @param {...string} parts
 */
export function trackerPath(clientId, ...parts) {
  return ["tracker-sync", "trackers", clientId, ...parts].map(encodeURIComponent).join("/");
}
