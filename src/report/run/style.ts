/** Added to that of every page. The body gets the class `live` once the viewer runs. */
export const STYLE = `
[hidden]{display:none!important}
h1,.tile,dd,.warning,.reason{overflow-wrap:anywhere}
.facts span{white-space:nowrap}
.facts{margin:-6px 0 0}
.headline{font-size:1.3rem;line-height:1.3;margin:0}
.headline.good{color:#17693f}
.headline.bad,.tile.bad b{color:#b3261e}
.reason{margin:4px 0 14px}
.tiles{display:grid;gap:10px;grid-template-columns:repeat(auto-fit,minmax(130px,1fr))}
.tile{background:var(--ground);border-radius:8px;padding:10px 12px}
.tile.bad{background:#fdeeed}
.tile span{display:block;color:var(--faint);font-size:.78rem}
.tile b{display:block;font-size:1.2rem}
.warning{margin:10px 0 0;font-size:.9rem}
dl{display:grid;grid-template-columns:8.5em 1fr;gap:5px 12px;margin:0;font-size:.93rem}
dt{color:var(--faint)}
dd{grid-column:2;margin:0}
.stages{margin-bottom:18px}
.stages section{margin:0}
.theatre{display:grid;gap:22px;grid-template-columns:minmax(0,2fr) minmax(0,1fr)}
.theatre.steady{grid-template-columns:minmax(0,1fr);gap:0}
.steady #stage{aspect-ratio:5/2;min-height:220px;width:100%}
.steady .transport,.steady #player .legend label{display:none}
#rolling th,#rolling td{padding:6px 8px}
#rolling p{margin:8px 0 0;font-size:.85rem}
#release .grid,.die-stress .grid{margin-top:14px}
.aside h2{font-size:1rem;margin:7px 0}
.aside svg,#stills svg,#release svg,.die-stress svg{display:block;width:100%}
.aside svg{max-width:480px}
.aside p{font-size:.8rem}
#stills figure{margin-bottom:14px}
#player,#cursor,.hint,.live #stills{display:none}
.live #player,.live #cursor,.live .hint{display:block}
#player{font-size:.9rem}
#player label{display:inline-flex;align-items:center;gap:5px;white-space:nowrap;cursor:pointer}
input{accent-color:var(--accent);margin:0}
button,select{font:inherit;color:inherit;background:var(--paper);border:1px solid #c3cad3;border-radius:6px;height:36px;padding:0 10px;cursor:pointer}
button:hover,select:hover{border-color:var(--accent)}
.controls,.toggles,.transport{display:flex;flex-wrap:wrap;align-items:center;gap:8px 12px}
.toggles{margin-left:auto}
.screen{position:relative;margin:10px 0}
#stage{aspect-ratio:16/10;position:relative;overflow:hidden;border-radius:8px;cursor:crosshair;touch-action:pan-y;user-select:none}
#stage canvas{position:absolute;width:100%;height:100%}
#reading{position:absolute;left:8px;top:8px;padding:3px 9px;border-radius:6px;background:var(--ink);color:#fff;font-size:.82rem;pointer-events:none}
.zoom{position:absolute;right:8px;bottom:8px;display:flex;gap:4px}
.zoom button{height:30px;min-width:32px;padding:0 8px}
.legend{display:flex;flex-wrap:wrap;justify-content:space-between;gap:3px 12px;font-size:.82rem}
.legend label{color:var(--faint)}
.bar{width:100%;height:12px;border-radius:3px}
#legend-ticks{display:grid;width:100%;grid-template-columns:1fr 2fr 2fr 2fr 1fr;text-align:center;white-space:nowrap}
#legend-ticks :first-child{text-align:left}
#legend-ticks :last-child{justify-self:end}
.transport{margin-top:12px;row-gap:2px}
#play{width:76px;background:var(--accent);border-color:var(--accent);color:#fff}
#frame{flex:1;height:36px}
#caption{width:100%;text-align:right;font-variant-numeric:tabular-nums}
@media(max-width:820px){.theatre{grid-template-columns:minmax(0,1fr);gap:8px}}
@media(max-width:520px){#stage{aspect-ratio:5/4}.controls select{flex:1;min-width:40%}.toggles{margin:0}dl{grid-template-columns:6em 1fr;font-size:.87rem}}
@media print{.live #player,.live #cursor,.live .hint,#stills p{display:none}.live #stills{display:block}}
`;
