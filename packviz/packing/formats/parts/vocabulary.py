# ruff: noqa: RUF001
"""The words that lists use for their columns and answers, in the main European languages.

Case, accents, spaces and signs do not count. Of a column's names, the earlier one is preferred.
"""

import re
import unicodedata

_WITHOUT_STROKE = str.maketrans({"ł": "l", "ø": "o", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe"})


def plain_words(text: str) -> list[str]:
    """The words of a text, in lower case and without accents. An inch sign is a word too.

    'Länge_roh' and 'LängeRoh' both give 'lange' and 'roh'.
    """
    spaced = re.sub("(?<=[a-z])(?=[A-Z])", " ", text).casefold().translate(_WITHOUT_STROKE)
    letters = (c for c in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(c))
    return re.findall(r'[a-z]+|[^\W\d_a-z]+|"', "".join(letters))


def _names(text: str) -> tuple[str, ...]:
    return tuple("".join(plain_words(name)) for name in text.split())


LABEL = _names(
    "label name partname itemname description part item title piece bezeichnung nom id names"
    " descriptionofgoods goodsdescription itemdescription productdescription goods commodity"
    " labels designation benennung teil bauteil beschreibung libellé désignation nombre"
    " designación denominación descripción pieza etiqueta nome descrizione denominazione"
    " designação descrição peça naam omschrijving benaming onderdeel nazwa opis název názov popis"
    " namn benämning navn betegnelse nimi megnevezés denumire наименование название деталь"
    " περιγραφή component product produkt produit producto prodotto article artikel artículo"
    " articolo sku mark repère reference ref code tag partno partnumber itemno itemnumber"
    " kurztext"
)
WIDTH = _names(
    "width w wide breite largeur ancho breadth wid wdth larg anchura larghezza largura breedte"
    " szerokość szer šířka šírka širina bredd bredde leveys szélesség lățime ширина πλάτος genişlik"
)
HEIGHT = _names(
    "height h high höhe hauteur alto hoehe hgt ht haut altura altezza hoogte wysokość wys výška"
    " visina višina höjd højde høyde korkeus magasság înălțime высота висота ύψος yükseklik"
)
LENGTH = _names(
    "length l len long länge longueur largo laenge lgth lng longitud lunghezza lungh comprimento"
    " lengte długość dł délka dĺžka dužina duljina dolžina längd længde lengde pituus hossz"
    " hosszúság lungime длина довжина μήκος uzunluk"
)
DEPTH = _names(
    "depth d deep tiefe profondeur profundidad fondo profondità profundidade diepte głębokość"
    " hloubka hĺbka dubina djup dybde syvyys mélység adâncime глубина глибина βάθος derinlik"
)
THICKNESS = _names(
    "thickness thick thk t gauge dicke stärke staerke materialstärke épaisseur ép épais espesor"
    " grosor grueso spessore espessura dikte grubość tloušťka hrúbka debljina tjocklek tykkelse"
    " paksuus vastagság grosime толщина товщина πάχος kalınlık"
)
QUANTITY = _names(
    "quantity qty copies count qnty quant amount pcs pieces demand q anzahl menge stück quantité"
    " cantidad quantities stk stck stueck stückzahl stueckzahl anz qté qtés qt nb nbr nbre cant"
    " ctd uds piezas quantità qtà pezzi pz quantidade qtd qtde peças aantal stuks ilość szt sztuk"
    " liczba počet množství množstvo ks količina kom antal antall määrä kpl mennyiség darab"
    " darabszám db cantitate buc количество колво шт кількість ποσότητα τεμάχια adet miktar"
)
MAYBE_QUANTITY = _names(
    "units nos nombre unités unidades unità einheiten parts items panels sheets bars off nooff"
    " pc pce required reqd needed ordered times pallets paletten palettes number"
)
"""Names that mean a quantity if no other does, and if the column holds whole numbers."""
NUMBERING = _names("no nr n num nummer numero número")
ROTATE = _names(
    "rotate mayrotate canrotate allowrotation rotatable rotation rot turn turns orientation drehen"
    " rotationallowed allowrotate canturn drehbar drehung pivoter rotación rotar girar giro"
    " rotazione ruota ruotabile rotação rodar draaien draaibaar rotatie obrót obracanie otáčení"
    " rotera поворот вращение"
)
FIXED = _names(
    "oriented fixed norotation norotate donotrotate locked lockrotation rotationlock"
    " orientationlock"
)
GRAIN = _names(
    "grain graindirection grained hasgrain followgrain maserung maserrichtung"
    " faserrichtung fil sensdufil veinage veta venatura veio nerf nerfrichting słoje usłojenie"
    " текстура"
)
UPRIGHT = _names(
    "thissideup thiswayup thisendup upright keepupright uprightonly notilt notilting donottilt"
    " donottip aufrecht nichtkippen stehend debout nepasbasculer esteladoarriba rechtop"
)
ENABLED = _names(
    "enabled enable active include included use selected aktiv aktiviert actif activé inclure"
    " activo habilitado incluir attivo abilitato ativo actief aktywny"
)
DISABLED = _names(
    "disabled inactive exclude excluded ignore ignored skip omit inaktiv deaktiviert ignorieren"
    " inactif désactivé exclure ignorer excluir escludi"
)
UNIT = _names("unit units einheit uom maßeinheit unité unidad unità unidade eenheid jednostka")
SIZE = _names(
    "size need weight volume load duration größe gewicht taille poids groesse tamaño peso"
)
SIZES = _names(
    "size sizes dimension dimensions dim dims measurement measurements measures meas format"
    " maß maße"
    " abmessung abmessungen größe taille cotes mesures medida medidas dimensiones tamaño misure"
    " dimensioni dimensões afmeting afmetingen maat maten wymiar wymiary rozměr rozměry mått mål"
    " mitat méret размер размеры габариты"
)
"""Names of a column with all of an item's sizes, as in 600 x 400, or of a group of columns."""
COLOUR = _names("colour color farbe couleur group class category colore cor kleur kolor")
VALUE = _names(
    "value profit price worth wert gewinn preis valeur prix valor precio valore prezzo preço"
    " waarde prijs wartość cena"
)
COST = VALUE + _names(
    "cost costs unitcost unitprice kosten einzelpreis stückpreis ek coût coste costo custo kost"
    " prijzen koszt pris hinta ár цена стоимость"
)
SUPPLY = QUANTITY + _names(
    "supply available availability instock onhand inventory bestand vorrat lagerbestand verfügbar"
    " disponible disponibles existencias giacenza disponibile estoque voorraad zapas остаток"
)
"""With `COST`, the names of the columns that only a stock list has."""
PLENTY = _names(
    "unlimited plenty any enough many inf infinite infinity unbegrenzt beliebig illimité"
    " ilimitado illimitato onbeperkt"
)

# Words that stand beside a name, as in 'Cut width' or 'Longueur de la pièce'.
RAW = _names("raw rough blank gross roh rohmaß brutto brut brute bruto bruta grezza grezzo ruw")
CUT = _names(
    "cut cutting saw zuschnitt zuschnittmaß schnitt débit coupe corte taglio zaag zaagmaat cięcia"
    " carton ctn karton package packed"
)
FINISHED = _names(
    "finished finish final net fertig fertigmaß end netto fini finie finale acabado acabada"
    " terminado finita finito box case"
)
FILLERS = _names(
    "part item piece panel product overall outer outside external of the teil teile bauteil außen"
    " de du la del della di da pièce pieza pezzo peça kg g lb lbs"
)
PREPOSITIONS = _names("in en em i w v в")

PACKAGE = _names("carton ctn box case package pkg pack crate parcel karton caja caixa pallet")
PACKAGES = _names(
    "cartons ctns boxes cases packages pkgs packs crates parcels kartons kisten pakete packstücke"
    " kolli colli colis caisses cajas bultos cartoni scatole caixas dozen kartony paczki коробки"
)
PER = _names("per pro je par por each")

# A column that has one of these words in its name says what a part is made of.
MATERIAL = _names(
    "material materials mat werkstoff matériau matière materiale materiaal materiał materiál"
    " materiaali anyag материал υλικό malzeme species wood timber holz holzart essence madera legno"
    " board platte plattentyp panneau tablero płyta substrate decor dekor veneer furnier colour"
    " color farbe couleur colore kleur kolor grade alloy profile profil profilé perfil profilo"
    " profiel section querschnitt diameter dia durchmesser diamètre diámetro stock"
)

# A column that has one of these words in its name may matter, although PackViz cannot use it.
WEIGHT = _names(
    "weight weights wt mass kg kgs lb lbs gw nw gewicht bruttogewicht nettogewicht poids peso waga"
    " masa massa hmotnost vikt vægt vekt paino súly tömeg greutate вес масса βάρος ağırlık"
)
FRAGILE = _names("fragile zerbrechlich frágil breekbaar kruche nostack unstackable")
STACKING = _names(
    "stack stackable stacking stackability tiers stapelbar gerbable empilable apilable impilabile"
    " sovrapponibile empilhável stapelbaar"
)
ALLOWANCE = _names("allowance oversize kerf trim margin zugabe aufmaß surcote sobremedida")
MULTIPLIER = _names("sets units multiplier factor faktor satz sätze")
EDGING = _names(
    "edge edges edging edgeband band banding kante kanten chant chants canto cantos bordo"
)
HARMLESS = _names(
    "note notes comment comments remark remarks info bemerkung kommentar notiz remarque"
    " commentaire observaciones notas opmerking uwagi room raum zimmer floor level cabinet schrank"
    " order job project projekt auftrag customer kunde client date datum year line row index pos"
    " position lp ean gtin upc barcode id sku code ref batch lot po cost price preis prix precio"
    " area fläche surface volume cbm x y z bin pattern"
)
"""Names of columns whose numbers are no quantities."""

# Words in the cells.
YES = _names(
    "yes y true x on ja j wahr oui vrai sí verdadero vero sim verdadeiro waar tak prawda ano áno"
    " sant kyllä igen da да истина ναι evet"
)
NO = _names(
    "no n false off none nein falsch keine ohne non faux aucun sans falso não nee onwaar nie fałsz"
    " ne nej nei falskt ei nem nu нет ложь όχι hayır"
)
ALONG = _names("l length lengthwise long along längs länge longueur largo")
ACROSS = _names("w width widthwise cross crosswise across quer breite largeur travers ancho")
UNCLEAR_DIRECTION = _names("h v horizontal vertical portrait landscape")
TOTAL = _names(
    "total totals subtotal subtotals grandtotal sum summe gesamt gesamtsumme zwischensumme"
    " insgesamt somme soustotal totaux suma totales totale somma soma totaal subtotaal razem celkem"
    " spolu summa totalt ialt yhteensä összesen итого всего σύνολο toplam"
)
COMMON_MATERIALS = _names(
    "mdf hdf mfc osb ply plywood chipboard hardboard melamine oak birch beech maple walnut pine"
    " steel aluminium aluminum acrylic float esg vsg spanplatte sperrholz multiplex eiche buche"
    " birke stahl chêne hêtre contreplaqué aggloméré mélaminé roble aglomerado rovere truciolare"
)
HARDWARE = _names(
    "hardware accessory accessories fitting fittings beschlag beschläge zubehör quincaillerie"
    " accessoire accessoires herraje herrajes ferramenta ferragem ferragens beslag okucia фурнитура"
)


def answer_in(cell: str) -> bool | None:
    """Yes or no, in words, as 1 or 0, or as a tick. Anything else gives None."""
    if cell in ("1", "1.0", "-1", "✓", "✔", "☑", "+"):
        return True
    if cell in ("0", "0.0", "✗", "✘", "☐"):
        return False
    word = "".join(plain_words(cell)) if not any(map(str.isdigit, cell)) else ""
    if word in YES:
        return True
    return False if word in NO else None
