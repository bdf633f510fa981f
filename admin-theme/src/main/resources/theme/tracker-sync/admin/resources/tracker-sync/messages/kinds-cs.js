// Model-translated.

const withoutPlugin = {
  address: "Adresa",
  account: "Účet v trackeru",
  "problems.help":
    "Tracker je odmítl, nebo Keycloak nemohl uplatnit vše, co uděluje. Má-li něčí přihlašovací jméno nebo e-mail jiný účet, spárujte je na kartě Migrace.",
  "setup.migration.next": "Pokud tam lidé už měli účty, spárujte je na kartě Migrace",
  "test.help": "Zavolá tracker s přístupovým údajem a zkontroluje klienta. Nic se nemění.",
  "disconnect.warning":
    "Keycloak přestane odesílat změny a zapomene přístupový údaj i to, co udělil. Účty a členství v trackeru zůstanou beze změny a účty odcházejících se už nebudou zamykat.",
  "disconnect.signIn": "Klient {clientId} zůstane i se svými rolemi. Kdo se přes něj přihlašuje, může tak činit dál.",
  "check.no_mappers": "Žádný mapper nic neuděluje. Přidejte klientovi mapper trackeru.",
  "failure.settings": "Přístupový údaj nebo nastavení nelze použít",
  "failure.address": "Adresa nevede k API trackeru",
  "failure.sender_unconfirmed": "Tento Keycloak nedokáže ověřit, že je ten ostrý",
  "takeOver.refused": "Do trackeru nic nezapisuje. Na testovací kopii není třeba nic dělat.",
  "takeOver.unconfirmed":
    "Je-li toto ostrý Keycloak, umožněte mu přístup k {path} pod URL vydavatele realmu. Synchronizace se pak sama obnoví.",
  "takeOver.needsDryRun": "Před převzetím spusťte zkušební běh. Ukáže, co by tento Keycloak v trackeru změnil.",
  "takeOver.warning":
    "Tento Keycloak bude do trackeru zapisovat. Tracker neumí jiný odmítnout, proto ten nejprve zastavte. Nedělejte to na testovací kopii.",
  "access.unreported": "Seznam obsahuje jen to, co uděluje Keycloak. Ruční členství chybějí.",
  "source.keycloak_only": "Jen v Keycloaku: v trackeru neuplatněno",
  "source.unconfirmed": "Keycloak, nepotvrzeno trackerem",
  "users.help": "Účty jsou takové, jak je hlásí tracker. Vyberte uživatele a uvidíte, co mu Keycloak uděluje a proč.",
  "inTracker.title": "Co tracker hlásí o uživateli {user}",
  "inTracker.unreported": "Tracker své účty nenahlásil, takže jejich stav není znám.",
  "inTracker.stillOpen":
    "Tento uživatel je v Keycloaku zakázán, ale jeho účet v trackeru je stále otevřený. Zkontrolujte problémy níže a kartu Stav.",
  "inTracker.unlinked":
    "Tento uživatel je v Keycloaku zakázán, ale není s ním propojen žádný účet. Má-li v trackeru účet, může stále fungovat: uzamkněte jej tam.",
  "inTracker.providerOff":
    "Poskytovatel tohoto uživatele ve Federaci uživatelů je vypnut. Uživatel se neodesílá a v trackeru mu zůstává, co má.",
  "dryRun.help": "Načte tracker a ukáže, co by srovnání udělalo. Nic se nemění.",
  "problem.ambiguous_name": "Nejednoznačné: tento název má v trackeru více položek",
  "problem.invalid_profile": "Tracker profil nepřijímá",
  "problem.internal_error": "Vnitřní chyba",
  "migration.help":
    "Propojí účty, které už v trackeru jsou, s uživateli Keycloaku a předá jejich členství synchronizaci.",
  "migration.account": "Účet v trackeru",
  "migration.show.unmatched": "Jen v trackeru ({unmatched})",
  "migration.match.help":
    "Keycloak nejprve navrhne ke každému účtu uživatele podle e-mailu nebo přihlašovacího jména. V tomto kroku se nikomu přístup nemění.",
  "migration.match.waiting.help": "Můžete pokračovat i bez nich. Dokud nezvolíte, zůstanou tyto účty nepropojené.",
  "migration.import.help":
    "Keycloak teď dá každému spárovanému uživateli členství, která má v trackeru, a vytvoří role a skupiny, které mu chybí. V tomto kroku se nikomu přístup nemění.",
  "migration.adopt.help":
    "Účty k propojení: {accounts}. Synchronizace pak spravuje členství, která uděluje i Keycloak, takže odebrání v Keycloaku je odebere i v trackeru. Jména a e-maily se řídí Keycloakem.",
  "migration.adopt.unlinked.help":
    "Byly odmítnuty, nebo se jejich uživatelé po náhledu změnili. Důvody najdete v kroku Co zbývá. Nový pokus spustíte dalším importem.",
  "migration.reason.administrator": "Příznak správce se nikdy neimportuje, aby do trackeru zůstala cesta.",
  "migration.reason.not_managed": "Tento druh oprávnění synchronizace v tomto trackeru nespravuje.",
  "migration.discard.warning":
    "Smaže se kopie účtů z trackeru uložená v Keycloaku, včetně shod a vašich voleb. Propojeným účtům členství zůstanou. Uživatelé, kteří propojeni nebyli, přijdou o to, co jim dal import.",
};

const gitea = {
  ...withoutPlugin,
  account: "Účet v Gitee",
  project: "Organizace",
  role: "Tým",
  roles: "Týmy",
  "tab.projects": "Organizace",
  "status.setup": "Zobrazit příkaz",
  "problems.open": "Otevřít účty v Gitee",
  "connect.help": "Nastaví klienta pro vaši Giteu a pak ukáže jeden příkaz, který v ní spustíte.",
  "connect.url": "Adresa Gitey",
  "connect.url.help": "Adresa její úvodní stránky. Musí být dostupná z Keycloaku.",
  "connect.token": "Přístupový token",
  "connect.token.help": "Token správce Gitey s rozsahy write:admin, write:organization a read:user.",
  "connect.new.help": "Dostane URL Gitey pro přesměrování a mappery pro týmy, příznak administrátora a klíče SSH.",
  "connect.provider": "Název zdroje ověřování",
  "connect.provider.help": "Gitea jej ukazuje na přihlašovacím tlačítku. Je součástí URL pro přesměrování.",
  "setup.text": "Zdroj ověřování",
  "setup.text.help": "Spusťte na serveru Gitey pod uživatelem, pod kterým Gitea běží. Nemapujte v ní skupiny na týmy.",
  "setup.open": "Otevřít zdroje ověřování v Gitee na nové kartě",
  "setup.waiting":
    "Synchronizace čeká na zdroj ověřování v Gitee. Přidejte jej a zadejte jeho ID. Změny se uchovávají.",
  "setup.done": "Gitea je připojena.",
  "connection.edit.help": "URL klienta pro přesměrování se změní spolu s adresou, pokud jste nenastavili jinou.",
  "failure.address": "API Gitey nebo její zdroj ověřování se nepodařilo najít",
  "projects.title": "Organizace v Gitee",
  "projects.help": "Týmy v Gitee: {roles}",
  "projects.search": "Hledat organizace",
  "projects.empty": "Žádná organizace nebyla nalezena.",
  "projects.access": "Přístup",
  "projects.create.help": "Jedna pro každý tým v: {projects}. Zpočátku nemají žádné členy.",
  "unmatched.help": "Tyto nic neudělují: Gitea nemá organizaci nebo tým toho jména, nebo mapper hodnotu odmítl.",
  "access.title": "Přístup k organizaci {project}",
  "access.help": "Všichni v některém týmu této organizace a ti, kterým tým uděluje jen Keycloak.",
  "access.unknown": "Gitea nemá organizaci s tímto názvem.",
  "kind.project_role": "Tým",
  "problem.unknown_project": "Taková organizace neexistuje",
  "problem.unknown_role": "Takový tým neexistuje",
  "problem.unknown_group": "Takový tým neexistuje",
  "problem.malformed_value": "Nemá tvar organizace a tým",
  "migration.account": "Účet v Gitee",
  "migration.import.kind": "Importovat týmy jako",
};

const scim = {
  ...withoutPlugin,
  "connect.help": "Nastaví klienta, jehož role a skupiny se v aplikaci stanou skupinami.",
  "connect.url": "Základní URL pro SCIM",
  "connect.url.help": "Adresa, pod kterou leží /Users. Musí být dostupná z Keycloaku.",
  "connect.new.help": "Dostane mappery pro role v projektech a skupiny. Přihlásit se přes něj nelze.",
  "setup.done": "Aplikace je připojena.",
  "projects.help": "Skupina jako acme.developer se počítá jako projekt a role. Dosavadní role: {roles}",
  "unmatched.help": "Tyto nic neudělují, protože mapper hodnotu odmítl nebo je název nejednoznačný.",
  "access.help":
    "Všichni v některé skupině tohoto projektu a ti, kterým v něm roli uděluje jen Keycloak. Co skupina dovoluje, určuje aplikace.",
  "access.unknown": "Aplikace nemá pro tento projekt žádnou skupinu.",
  "account.locked": "Deaktivován",
  "migration.adopt.warning":
    "Každý účet se pak řídí svým uživatelem. Účty k propojení: {accounts}. Účty, kterým se změní přístup: {exceptions}.",
  "migration.status.locked": "Deaktivován",
  "lock.add": "Deaktivovat",
  "lock.remove": "Aktivovat",
  "dryRun.locks": "Deaktivace",
};

/** @type {typeof import("./kinds-en.js").default} */
export default { gitea, scim };
