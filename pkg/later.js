import{$ as Z,Aa as ne,B as vt,Ba as Bt,Ca as V,Da as _t,F as pe,Fa as Rt,G as yt,Ga as _s,I as kt,J as o,K as k,L as T,La as Rs,M as R,Ma as $t,N as B,P as _,Q as K,S as fe,U as St,V as me,X as At,Y as Ct,Ya as Mt,a as P,b as We,ba as Xe,ca as Et,ha as ge,j as Je,ja as Tt,k as pt,l as U,m as ft,p as ue,pa as xt,q as mt,r as C,s as j,t as F,ta as Bs,u as O,v as gt,w as wt,x as g,y as bt,za as Pt}from"./chunk.js";function $(e,t){let s=document.createElement("a");s.href=URL.createObjectURL(t),s.download=e,s.click(),setTimeout(()=>URL.revokeObjectURL(s.href),6e4)}function we(e){return new Blob([e],{type:"image/svg+xml"})}async function It(e){let t=new Image;t.src=`data:image/svg+xml,${encodeURIComponent(e)}`,await t.decode();let s=new OffscreenCanvas(t.width*3,t.height*3);return s.getContext("2d")?.drawImage(t,0,0,s.width,s.height),s.convertToBlob()}var q=e=>e.toLocaleString("en");function be({pool:e,done:t,runs:s}){return o("div",{class:"working",children:[o("label",{children:[q(t)," of ",q(s)," runs",o("progress",{value:t,max:s})]}),o("button",{type:"button",onClick:()=>e.cancel(),children:"Cancel"})]})}function ve({pool:e}){return o(B,{text:g(e.fault)})}function ye(e){let t=O(null),{svg:s,onPoint:n}=e;return F(()=>{let i=new DOMParser().parseFromString(s,"image/svg+xml").documentElement;t.current?.replaceChildren(i)},[s]),F(()=>{t.current&&(t.current.onpointerup=({target:i,button:r})=>{let a=i.closest("[data-point]")?.getAttribute("data-point");a&&r===0&&n?.(Number(a))})},[n]),o("div",{ref:t,class:"drawing"})}function ke({name:e,svg:t,csv:s,fault:n}){let i=(r,a)=>{let l=async()=>{try{$(`${e}.${r.toLowerCase()}`,await a())}catch(h){n.value=`The ${r} could not be made: ${_(h)}`}};return o("button",{type:"button",title:`Save as ${r}`,onClick:l,children:[o(k,{name:"save"}),r]})};return o("div",{class:"actions",children:[s&&i("CSV",()=>new Blob([s()],{type:"text/csv"})),i("SVG",()=>we(t)),i("PNG",()=>It(t))]})}var H=(e=>(e[e.Border=-1]="Border",e[e.Data=0]="Data",e[e.Function=1]="Function",e[e.Position=2]="Position",e[e.Timing=3]="Timing",e[e.Alignment=4]="Alignment",e))(H||{}),$s=[0,1],Ot=[1,0],Lt=[2,3],Nt=[3,2],Ms={L:$s,M:Ot,Q:Lt,H:Nt},Is=/^\d*$/,Ds=/^[A-Z0-9 $%*+./:-]*$/,qe="0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:",He=1,Ue=40,Dt=3,Os=3,Se=40,Ls=10,Ft=[[-1,7,10,15,20,26,18,20,24,30,18,20,24,26,30,22,24,28,30,28,28,28,28,30,30,26,28,30,30,30,30,30,30,30,30,30,30,30,30,30,30],[-1,10,16,26,18,24,16,18,22,22,26,30,22,22,24,24,28,28,26,26,26,26,28,28,28,28,28,28,28,28,28,28,28,28,28,28,28,28,28,28,28],[-1,13,22,18,26,18,24,18,22,20,24,28,26,24,20,30,24,28,28,26,30,28,30,30,30,30,28,30,30,30,30,30,30,30,30,30,30,30,30,30,30],[-1,17,28,22,16,22,28,26,26,24,28,24,28,22,24,24,30,28,28,26,28,30,24,30,30,30,30,30,30,30,30,30,30,30,30,30,30,30,30,30,30]],Wt=[[-1,1,1,1,1,1,2,2,2,2,4,4,4,4,4,6,6,6,6,7,8,8,9,9,10,12,12,12,13,14,15,16,17,18,19,19,20,21,22,24,25],[-1,1,1,1,2,2,4,4,4,5,5,5,8,9,9,10,10,11,13,14,16,17,17,18,20,21,23,25,26,28,29,31,33,35,37,38,40,43,45,47,49],[-1,1,1,2,2,4,4,6,6,8,8,8,10,12,16,12,17,16,18,21,20,23,23,25,27,29,34,34,35,38,40,43,45,48,51,53,56,59,62,65,68],[-1,1,1,2,4,4,4,5,6,8,8,11,11,16,16,18,16,19,21,25,25,25,34,30,32,35,37,40,42,45,48,51,54,57,60,63,66,70,74,77,81]],ze=class{constructor(t,s,n,i){if(this.version=t,this.ecc=s,t<He||t>Ue)throw new RangeError("Version value out of range");if(i<-1||i>7)throw new RangeError("Mask value out of range");this.size=t*4+17;let r=Array.from({length:this.size}).fill(!1);for(let l=0;l<this.size;l++)this.modules.push(r.slice()),this.types.push(r.map(()=>0));this.drawFunctionPatterns();let a=this.addEccAndInterleave(n);if(this.drawCodewords(a),i===-1){let l=1e9;for(let h=0;h<8;h++){this.applyMask(h),this.drawFormatBits(h);let c=this.getPenaltyScore();c<l&&(i=h,l=c),this.applyMask(h)}}this.mask=i,this.applyMask(i),this.drawFormatBits(i)}size;mask;modules=[];types=[];getModule(t,s){return t>=0&&t<this.size&&s>=0&&s<this.size&&this.modules[s][t]}drawFunctionPatterns(){for(let n=0;n<this.size;n++)this.setFunctionModule(6,n,n%2===0,H.Timing),this.setFunctionModule(n,6,n%2===0,H.Timing);this.drawFinderPattern(3,3),this.drawFinderPattern(this.size-4,3),this.drawFinderPattern(3,this.size-4);let t=this.getAlignmentPatternPositions(),s=t.length;for(let n=0;n<s;n++)for(let i=0;i<s;i++)n===0&&i===0||n===0&&i===s-1||n===s-1&&i===0||this.drawAlignmentPattern(t[n],t[i]);this.drawFormatBits(0),this.drawVersion()}drawFormatBits(t){let s=this.ecc[1]<<3|t,n=s;for(let r=0;r<10;r++)n=n<<1^(n>>>9)*1335;let i=(s<<10|n)^21522;for(let r=0;r<=5;r++)this.setFunctionModule(8,r,J(i,r));this.setFunctionModule(8,7,J(i,6)),this.setFunctionModule(8,8,J(i,7)),this.setFunctionModule(7,8,J(i,8));for(let r=9;r<15;r++)this.setFunctionModule(14-r,8,J(i,r));for(let r=0;r<8;r++)this.setFunctionModule(this.size-1-r,8,J(i,r));for(let r=8;r<15;r++)this.setFunctionModule(8,this.size-15+r,J(i,r));this.setFunctionModule(8,this.size-8,!0)}drawVersion(){if(this.version<7)return;let t=this.version;for(let n=0;n<12;n++)t=t<<1^(t>>>11)*7973;let s=this.version<<12|t;for(let n=0;n<18;n++){let i=J(s,n),r=this.size-11+n%3,a=Math.floor(n/3);this.setFunctionModule(r,a,i),this.setFunctionModule(a,r,i)}}drawFinderPattern(t,s){for(let n=-4;n<=4;n++)for(let i=-4;i<=4;i++){let r=Math.max(Math.abs(i),Math.abs(n)),a=t+i,l=s+n;a>=0&&a<this.size&&l>=0&&l<this.size&&this.setFunctionModule(a,l,r!==2&&r!==4,H.Position)}}drawAlignmentPattern(t,s){for(let n=-2;n<=2;n++)for(let i=-2;i<=2;i++)this.setFunctionModule(t+i,s+n,Math.max(Math.abs(i),Math.abs(n))!==1,H.Alignment)}setFunctionModule(t,s,n,i=H.Function){this.modules[s][t]=n,this.types[s][t]=i}addEccAndInterleave(t){let s=this.version,n=this.ecc;if(t.length!==Ae(s,n))throw new RangeError("Invalid argument");let i=Wt[n[0]][s],r=Ft[n[0]][s],a=Math.floor(Ge(s)/8),l=i-a%i,h=Math.floor(a/i),c=[],d=Vs(r);for(let p=0,f=0;p<i;p++){let m=t.slice(f,f+h-r+(p<l?0:1));f+=m.length;let b=Hs(m,d);p<l&&m.push(0),c.push(m.concat(b))}let u=[];for(let p=0;p<c[0].length;p++)c.forEach((f,m)=>{(p!==h-r||m>=l)&&u.push(f[p])});return u}drawCodewords(t){if(t.length!==Math.floor(Ge(this.version)/8))throw new RangeError("Invalid argument");let s=0;for(let n=this.size-1;n>=1;n-=2){n===6&&(n=5);for(let i=0;i<this.size;i++)for(let r=0;r<2;r++){let a=n-r,h=(n+1&2)===0?this.size-1-i:i;!this.types[h][a]&&s<t.length*8&&(this.modules[h][a]=J(t[s>>>3],7-(s&7)),s++)}}}applyMask(t){if(t<0||t>7)throw new RangeError("Mask value out of range");for(let s=0;s<this.size;s++)for(let n=0;n<this.size;n++){let i;switch(t){case 0:i=(n+s)%2===0;break;case 1:i=s%2===0;break;case 2:i=n%3===0;break;case 3:i=(n+s)%3===0;break;case 4:i=(Math.floor(n/3)+Math.floor(s/2))%2===0;break;case 5:i=n*s%2+n*s%3===0;break;case 6:i=(n*s%2+n*s%3)%2===0;break;case 7:i=((n+s)%2+n*s%3)%2===0;break;default:throw new Error("Unreachable")}!this.types[s][n]&&i&&(this.modules[s][n]=!this.modules[s][n])}}getPenaltyScore(){let t=0;for(let r=0;r<this.size;r++){let a=!1,l=0,h=[0,0,0,0,0,0,0];for(let c=0;c<this.size;c++)this.modules[r][c]===a?(l++,l===5?t+=Dt:l>5&&t++):(this.finderPenaltyAddHistory(l,h),a||(t+=this.finderPenaltyCountPatterns(h)*Se),a=this.modules[r][c],l=1);t+=this.finderPenaltyTerminateAndCount(a,l,h)*Se}for(let r=0;r<this.size;r++){let a=!1,l=0,h=[0,0,0,0,0,0,0];for(let c=0;c<this.size;c++)this.modules[c][r]===a?(l++,l===5?t+=Dt:l>5&&t++):(this.finderPenaltyAddHistory(l,h),a||(t+=this.finderPenaltyCountPatterns(h)*Se),a=this.modules[c][r],l=1);t+=this.finderPenaltyTerminateAndCount(a,l,h)*Se}for(let r=0;r<this.size-1;r++)for(let a=0;a<this.size-1;a++){let l=this.modules[r][a];l===this.modules[r][a+1]&&l===this.modules[r+1][a]&&l===this.modules[r+1][a+1]&&(t+=Os)}let s=0;for(let r of this.modules)s=r.reduce((a,l)=>a+(l?1:0),s);let n=this.size*this.size,i=Math.ceil(Math.abs(s*20-n*10)/n)-1;return t+=i*Ls,t}getAlignmentPatternPositions(){if(this.version===1)return[];{let t=Math.floor(this.version/7)+2,s=this.version===32?26:Math.ceil((this.version*4+4)/(t*2-2))*2,n=[6];for(let i=this.size-7;n.length<t;i-=s)n.splice(1,0,i);return n}}finderPenaltyCountPatterns(t){let s=t[1],n=s>0&&t[2]===s&&t[3]===s*3&&t[4]===s&&t[5]===s;return(n&&t[0]>=s*4&&t[6]>=s?1:0)+(n&&t[6]>=s*4&&t[0]>=s?1:0)}finderPenaltyTerminateAndCount(t,s,n){return t&&(this.finderPenaltyAddHistory(s,n),s=0),s+=this.size,this.finderPenaltyAddHistory(s,n),this.finderPenaltyCountPatterns(n)}finderPenaltyAddHistory(t,s){s[0]===0&&(t+=this.size),s.pop(),s.unshift(t)}};function X(e,t,s){if(t<0||t>31||e>>>t)throw new RangeError("Value out of range");for(let n=t-1;n>=0;n--)s.push(e>>>n&1)}function J(e,t){return(e>>>t&1)!==0}var oe=class{constructor(t,s,n){if(this.mode=t,this.numChars=s,this.bitData=n,s<0)throw new RangeError("Invalid argument");this.bitData=n.slice()}getData(){return this.bitData.slice()}},Ns=[1,10,12,14],Fs=[2,9,11,13],Ws=[4,8,16,16];function Jt(e,t){return e[Math.floor((t+7)/17)+1]}function Xt(e){let t=[];for(let s of e)X(s,8,t);return new oe(Ws,e.length,t)}function Js(e){if(!qt(e))throw new RangeError("String contains non-numeric characters");let t=[];for(let s=0;s<e.length;){let n=Math.min(e.length-s,3);X(Number.parseInt(e.substring(s,s+n),10),n*3+1,t),s+=n}return new oe(Ns,e.length,t)}function Xs(e){if(!zt(e))throw new RangeError("String contains unencodable characters in alphanumeric mode");let t=[],s;for(s=0;s+2<=e.length;s+=2){let n=qe.indexOf(e.charAt(s))*45;n+=qe.indexOf(e.charAt(s+1)),X(n,11,t)}return s<e.length&&X(qe.indexOf(e.charAt(s)),6,t),new oe(Fs,e.length,t)}function qs(e){return e===""?[]:qt(e)?[Js(e)]:zt(e)?[Xs(e)]:[Xt(Gs(e))]}function qt(e){return Is.test(e)}function zt(e){return Ds.test(e)}function zs(e,t){let s=0;for(let n of e){let i=Jt(n.mode,t);if(n.numChars>=1<<i)return Number.POSITIVE_INFINITY;s+=4+i+n.bitData.length}return s}function Gs(e){e=encodeURI(e);let t=[];for(let s=0;s<e.length;s++)e.charAt(s)!=="%"?t.push(e.charCodeAt(s)):(t.push(Number.parseInt(e.substring(s+1,s+3),16)),s+=2);return t}function Ge(e){if(e<He||e>Ue)throw new RangeError("Version number out of range");let t=(16*e+128)*e+64;if(e>=2){let s=Math.floor(e/7)+2;t-=(25*s-10)*s-55,e>=7&&(t-=36)}return t}function Ae(e,t){return Math.floor(Ge(e)/8)-Ft[t[0]][e]*Wt[t[0]][e]}function Vs(e){if(e<1||e>255)throw new RangeError("Degree out of range");let t=[];for(let n=0;n<e-1;n++)t.push(0);t.push(1);let s=1;for(let n=0;n<e;n++){for(let i=0;i<t.length;i++)t[i]=Ve(t[i],s),i+1<t.length&&(t[i]^=t[i+1]);s=Ve(s,2)}return t}function Hs(e,t){let s=t.map(n=>0);for(let n of e){let i=n^s.shift();s.push(0),t.forEach((r,a)=>s[a]^=Ve(r,i))}return s}function Ve(e,t){if(e>>>8||t>>>8)throw new RangeError("Byte out of range");let s=0;for(let n=7;n>=0;n--)s=s<<1^(s>>>7)*285,s^=(t>>>n&1)*e;return s}function Us(e,t,s=1,n=40,i=-1,r=!0){if(!(He<=s&&s<=n&&n<=Ue)||i<-1||i>7)throw new RangeError("Invalid value");let a,l;for(a=s;;a++){let u=Ae(a,t)*8,p=zs(e,a);if(p<=u){l=p;break}if(a>=n)throw new RangeError("Data too long")}for(let u of[Ot,Lt,Nt])r&&l<=Ae(a,u)*8&&(t=u);let h=[];for(let u of e){X(u.mode[0],4,h),X(u.numChars,Jt(u.mode,a),h);for(let p of u.getData())h.push(p)}let c=Ae(a,t)*8;X(0,Math.min(4,c-h.length),h),X(0,(8-h.length%8)%8,h);for(let u=236;h.length<c;u^=253)X(u,8,h);let d=Array.from({length:Math.ceil(h.length/8)},()=>0);return h.forEach((u,p)=>d[p>>>3]|=u<<7-(p&7)),new ze(a,t,d,i)}function Gt(e,t){let{ecc:s="L",boostEcc:n=!1,minVersion:i=1,maxVersion:r=40,maskPattern:a=-1,border:l=1}=t||{},h=typeof e=="string"?qs(e):Array.isArray(e)?[Xt(e)]:void 0;if(!h)throw new Error(`uqr only supports encoding string and binary data, but got: ${typeof e}`);let c=Us(h,Ms[s],i,r,a,n),d=js({version:c.version,maskPattern:c.mask,size:c.size,data:c.modules,types:c.types},l);return t?.invert&&(d.data=d.data.map(u=>u.map(p=>!p))),t?.onEncoded?.(d),d}function js(e,t=1){if(!t)return e;let{size:s}=e,n=s+t*2;e.size=n,e.data.forEach(r=>{for(let a=0;a<t;a++)r.unshift(!1),r.push(!1)});for(let r=0;r<t;r++)e.data.unshift(Array.from({length:n},a=>!1)),e.data.push(Array.from({length:n},a=>!1));let i=H.Border;e.types.forEach(r=>{for(let a=0;a<t;a++)r.unshift(i),r.push(i)});for(let r=0;r<t;r++)e.types.unshift(Array.from({length:n},a=>i)),e.types.push(Array.from({length:n},a=>i));return e}function Ks(e,t,s){let n=Mt(t),i=r=>n.postMessage(r);return new Promise((r,a)=>{n.onerror=l=>a(l.message??"its worker could not be loaded"),n.onmessage=({data:l})=>"fault"in l?a(l.fault):r(l.written),i({link:e,form:s})}).finally(()=>n.terminate())}function Vt({link:e,setup:t,trace:s,refusal:n}){let[i,r]=C([]),[a,l]=C(!1),h=t.groups.some(({controls:u})=>u.some(({key:p})=>p==="range"));if(t.contacts===0&&!h)return null;let c=s?s.name.replace(/\.\w+$/,""):t.network.match(/\w+/g)?.join("-"),d=(u,p,f)=>{let m=`${c}-contacts.${f}`;return o("button",{type:"button","aria-disabled":a,onClick:async()=>{if(!a){l(!0),r([`Writing ${m}\u2026`]),n.value=null;try{let v=await Ks(e,s,p);$(m,new Blob([v.text])),r(v.notes)}catch(v){n.value=`${m} could not be made: ${_(v)}`,r([])}l(!1)}},children:[o(k,{name:"save"}),u]})};return o(P,{children:[o("div",{class:"line",children:[d("Contacts as CSV","csv","csv"),d("Contacts for the ONE","one","txt")]}),i.length>0&&o("p",{role:"status",children:i.join(" ")})]})}var Zs=1e3;function Ce({label:e,text:t,refusal:s}){let[n,i]=C(!1);return o("button",{type:"button",onClick:async()=>{try{await navigator.clipboard.writeText(t()),i(!0),setTimeout(()=>i(!1),1600)}catch{s.value="The browser keeps its clipboard closed. Select the text, or the address bar, and copy that."}},children:[o(k,{name:n?"check":"link"}),o("span",{"aria-live":"polite",children:n?"Copied":e})]})}function Ys({text:e}){if(e.length>Zs)return o("p",{children:"The link is too long for a QR code."});let{data:t,size:s}=Gt(e,{border:3}),n=t.flatMap((i,r)=>i.map((a,l)=>a?`M${l} ${r}h1v1h-1z`:""));return o("svg",{class:"qr",viewBox:`0 0 ${s} ${s}`,role:"img","aria-label":"The link as a QR code",children:o("path",{d:n.join("")})})}function Qs(e,t){let s=U(e);s.search=`embed=${t.join()}`;let n=document.createElement("iframe");return Object.assign(n,{src:s.href,title:"Driftcache",width:"960",height:"640"}),n.outerHTML}function en({run:e,editor:t,tutor:s,batches:n,layout:i,onClose:r}){let[{own:a,refusal:l}]=C(()=>({own:e.link.value,refusal:new wt(null)})),[h,c]=C(""),d=`&trace=${encodeURIComponent(h)}`,u=fe(h)?a.replace(/&trace=[^&]*/,()=>d):a,[p,f]=[g(e.setup),g(l)],m=p?.groups.slice(0,2).flatMap(y=>y.controls.filter(({idle:x})=>!x))??[],[b,v]=C(["timeline",...m.slice(0,3).map(({key:y})=>y)]),[A,I]=[U(u).href,Qs(u,b)],D=ft!==null||pt(U(u)),S=(y,x,se)=>o("button",{type:"button",onClick:()=>se().then(Fe=>$(x,Fe),Fe=>{l.value=`${x} could not be made: ${_(Fe)}`}),children:[o(k,{name:"save"}),y]}),M=(y,x)=>o("label",{children:[o("input",{type:"checkbox",checked:b.includes(y),onChange:()=>v(b.includes(y)?b.filter(se=>se!==y):[...b,y])}),x]},y),E=p?.trace?t.file:null;return o(R,{kind:"sheet share",title:"Share",about:"This scenario, at this moment.",onClose:r,children:[o(B,{text:f}),o("div",{class:"halves",children:[o("section",{children:[o("h3",{children:"Link"}),o("div",{class:"line",children:[o("input",{type:"text",readOnly:!0,"aria-label":"Link",value:A}),o(Ce,{label:"Copy link",text:()=>A,refusal:l})]}),o(Ys,{text:A}),D&&o("p",{children:"This address works on this computer alone. To reach others, host the page or send the file."}),E&&o(P,{children:[o("p",{children:fe(h)||fe(p?.trace??"")?"Whoever opens the link is asked before the trace is fetched.":`The link names ${E.name}, and asks whoever opens it for that file. If the file is on the web, give its https address.`}),o("input",{type:"text","aria-label":"Address of the trace",placeholder:"https://",onInput:({currentTarget:y})=>c(y.value.trim())})]})]}),o("section",{children:[o("h3",{children:"Files"}),o("p",{children:["The offline page is one file with the simulator",E&&", your trace",s.place.value&&", the lesson"," and this scenario inside. It needs no network."]}),o("div",{class:"line",children:[S("Offline page","driftcache.html",()=>mt(u,E,s.place.value?.source)),o(K,{name:"For slides",batches:n,layout:i})]}),p&&o(Vt,{link:u,setup:p,trace:E,refusal:l}),o("h3",{children:"Embed"}),o("fieldset",{children:[o("legend",{children:"With the stage, show"}),bt.map(y=>M(y,`The ${y}`)),m.map(({key:y,label:x})=>M(y,x))]}),o("div",{class:"line",children:[o("input",{type:"text",readOnly:!0,"aria-label":"Embedding code",value:I}),o(Ce,{label:"Copy code",text:()=>I,refusal:l})]})]})]})]})}var tn=3;function Ht({experiments:e}){let[t,s]=[g(e.base),g(e.form)];if(!t)return null;let{groups:n}=t.setup,i=n.flatMap(({controls:c})=>c),r=c=>{e.form.value={...s,...c}},a=({key:c})=>!["seed","policy"].includes(c)&&!s.axes.some(([d])=>d===c),l=({currentTarget:c})=>{let d=c.value;c.value="",r({axes:[...s.axes,[d,kt(t.scenario,d)]]})};return o("form",{class:"plan",onSubmit:c=>{c.preventDefault(),e.start()},children:[s.axes.map(([c,d],u)=>{let p=i.find(f=>f.key===c);return p&&o(sn,{control:p,values:d,onChange:f=>r({axes:s.axes.with(u,[c,f])}),onRemove:()=>r({axes:s.axes.toSpliced(u,1)})},c)}),s.axes.length<tn&&o("select",{"aria-label":"Vary a parameter or scheme",onChange:l,children:[o("option",{value:"",children:"Vary a parameter or scheme\u2026"}),n.map(({title:c,controls:d})=>o("optgroup",{label:c,children:d.filter(a).map(({key:u,label:p})=>o("option",{value:u,children:p},u))},c))]}),o("div",{class:"field",children:[o("label",{for:"seeds",children:"Seeds"}),o("input",{id:"seeds",type:"text",inputMode:"numeric",autocomplete:"off",value:s.seeds,onInput:({currentTarget:c})=>r({seeds:c.value})}),o("p",{children:"Every point meets the same seeds. More of them narrow the intervals."})]}),o(nn,{experiments:e})]})}function sn({control:e,values:t,onChange:s,onRemove:n}){let{key:i,label:r,choices:a,help:l,idle:h,accepts:c}=e,d=t.split(", "),u=p=>s((d.includes(p)?d.filter(f=>f!==p):[...d,p]).join(", "));return o("fieldset",{class:"axis","aria-label":r,children:[o("h3",{children:r}),o(T,{icon:"close",label:`Stop varying ${r}`,onClick:n}),a?o("div",{class:"ticks",children:a.map(({name:p,label:f,help:m})=>o("label",{title:m,children:[o("input",{type:"checkbox",checked:d.includes(p),disabled:t===p,onChange:()=>u(p)}),f]},p))}):o("textarea",{id:`vary-${i}`,rows:2,"aria-label":`Values of ${r}`,title:`Values between commas, each ${c}`,autocomplete:"off",spellcheck:!1,value:t,onInput:({currentTarget:p})=>s(p.value.replaceAll(`
`," ")),onKeyDown:on}),o("p",{children:h?`No effect in the stage's scenario. ${h}`:l})]})}function nn({experiments:e}){let{pool:t}=e,[s,n]=[g(e.draft),g(e.shown)],i=g(t.busy);if(!s)return null;let r="link"in s&&n?.link===s.link&&n.done>0?n:null;return o("div",{class:"launch",children:["refusal"in s?o(B,{text:s.refusal}):o("p",{role:"status",children:[s.size,r&&!i&&(r.done<r.runs?`, ${q(r.done)} done`:", all done")]}),o(ve,{pool:t}),i&&n&&o(be,{pool:t,done:n.done,runs:n.runs}),!i&&"link"in s&&o("div",{class:"actions",children:[(!r||r.done<r.runs)&&o("button",{type:"submit",class:"primary",children:[o(k,{name:"play"}),r?"Continue":"Run"]}),o(Ce,{label:"Copy link",text:()=>U(e.link??"").href,refusal:t.fault})]})]})}function on(e){e.key==="Enter"&&(e.preventDefault(),e.currentTarget.form?.requestSubmit())}function rn(e){let{experiments:t}=e.batches,n=`Many runs on ${g(t.base)?.setup.network}. What you do not vary is as you set it on the stage.`;return o(R,{kind:"workspace",title:"Experiments",about:n,onClose:e.onClose,children:[o(Ht,{experiments:t}),o(an,{experiments:t})]})}function an({experiments:e}){let[t,s]=[g(e.shown),g(e.showing)],[n,i]=[g(e.draft),g(e.base)],r=g(e.pool.busy);if(!t)return null;let a=d=>{e.showing.value={...s,...d}},l=(d,u)=>o("button",{type:"button","aria-pressed":s[d],onClick:()=>a({[d]:!s[d]}),children:u}),h=d=>e.visit(d),c=n&&"link"in n&&n.link===t.link;return o("section",{class:"results","aria-label":"Results",children:[o("div",{class:"tools",children:[o("select",{"aria-label":"Metric",value:s.metric,onChange:({currentTarget:d})=>a({metric:d.value}),children:i?.metrics.map(({key:d,label:u,help:p})=>o("option",{value:d,title:p,children:u},d))}),t.contrast&&l("differences","Paired differences"),t.has_map&&l("curves","As curves"),t.done>0&&o(ke,{name:"experiment",svg:t.svg,csv:()=>e.csv(),fault:e.pool.fault})]}),t.done===0?o("p",{class:"blank",children:r?"The first run is under way\u2026":"Press Run. The figure fills in as results come."}):o("div",{class:"findings",children:[o("div",{children:[o(ye,{svg:t.svg,onPoint:h}),o("p",{class:"hint",children:[!c&&o("strong",{children:"These are the results of the last plan that ran. "}),"Click a point to watch its run, under the first seed."]})]}),o(ln,{shown:t,onPoint:h})]})]})}function ln({shown:e,onPoint:t}){let{quantity:s,contrast:n,lines:i,points:r}=e;return o("table",{children:[o("caption",{children:["Means \xB1 95% intervals.",n&&` Differences are from ${n[0]}, seed by seed${n[1]&&`, in ${n[1]}`}; bold ones leave out zero.`,i.length<r&&` The CSV has all ${q(r)} points.`]}),o("thead",{children:o("tr",{children:[o("th",{children:"Point"}),o("th",{children:"Seeds"}),o("th",{children:s}),n&&o("th",{children:"Difference"})]})}),o("tbody",{children:i.map(({point:a,about:l,seeds:h,value:c,difference:d,significant:u})=>o("tr",{children:[o("td",{children:o("button",{type:"button",title:"Watch this run",onClick:()=>t(a),children:l||"The scenario"})}),o("td",{children:h}),o("td",{children:c??"\u2013"}),n&&o("td",{children:u?o("b",{children:d}):d})]},a))})]})}var hn=new Map([["stage",".stages"],["timeline",".transport"],["stages",".stages"],["transport",".transport"],["charts",".drawer, .charts"],["recent",".drawer, .charts"],["inspector",".inspector"]]);function cn(e){let t=hn.get(e),s=t?document.querySelector(t):document.getElementById(`value-${e}`)?.closest(".field"),n=s?.closest("details:not([open])");return n?.setAttribute("open",""),s?.setAttribute("data-ringed",""),t||s?.scrollIntoView({block:"nearest"}),()=>{s?.removeAttribute("data-ringed"),n?.removeAttribute("open")}}function dn({tutor:e,layout:t}){let[s,n,i]=[g(e.place),g(e.told),g(t.presenting)],r=s?.lesson.steps[s.index],a=r?.highlight;if(F(()=>n&&a?cn(a):void 0,[n,a,i]),!s||!r)return null;let{lesson:l,index:h}=s,[{prediction:c},d]=[r,n?.verdict],[u,p]=[!!(c&&!d),n?.watching],f=h+1===l.steps.length&&!u&&!p,m=p?"Skip ahead":u?"Just watch":"Next",b=()=>{e.close(),t.sheet.value="Lessons"};return o("section",{class:"lesson card","aria-label":"Lesson","aria-busy":!n,"data-asking":u||void 0,children:[o("div",{class:"heading",children:[o("p",{children:[l.title," \xB7"," ",o("span",{children:[h+1," of ",l.steps.length]})]}),o(T,{icon:"close",label:"Leave the lesson",onClick:()=>e.close()})]}),o("div",{class:"telling","aria-live":"polite",children:[r.title&&o("h2",{children:r.title}),!d&&o("p",{children:n?o(me,{text:n.text}):"Running\u2026"}),n&&c&&!(p&&n.guess===void 0)&&o("fieldset",{children:[o("legend",{children:c.question}),c.options.map(({text:v},A)=>o("button",{type:"button",class:d?.right===A?"right":void 0,"aria-pressed":n.guess===A,disabled:n.guess!==void 0,onClick:()=>e.guess(A),children:[d?.right===A&&o(k,{name:"check"}),o("span",{children:v}),n.guess===A&&o("small",{children:"your answer"})]},A))]}),d&&o("p",{children:[n?.guess!==null&&o("strong",{children:n?.guess===d.right?"Right. ":"Not this time. "}),o(me,{text:d.answer})]}),n&&r.task&&!u&&!p&&o("p",{class:"task",children:[o("strong",{children:"Try it."})," ",o(me,{text:r.task})]}),n&&n.unmet.length>0&&o("p",{class:"refusal",children:["This run does not show ",n.unmet.join(" or "),"."]})]}),o("div",{class:"actions",children:[o("button",{type:"button",disabled:h===0,onClick:()=>e.turn(-1),children:"Back"}),o("button",{type:"button",class:"primary",onClick:f?b:()=>e.turn(1),children:f?"More lessons":m})]})]})}function un(e,t){let s=e.slice(0,t).split(/\r?\n/);return[s.length,s.pop().length+1]}function pn(e,t,s){let n=e.split(/\r?\n/),i="",r=(Math.log10(t+1)|0)+1;for(let a=t-1;a<=t+1;a++){let l=n[a-1];l&&(i+=a.toString().padEnd(r," "),i+=":  ",i+=l,i+=`
`,a===t&&(i+=" ".repeat(r+s+2),i+=`^
`))}return i}var w=class e extends Error{line;column;codeblock;constructor(t,s){let[n,i]=un(s.toml,s.ptr),r=pn(s.toml,n,i);super(`Invalid TOML document: ${t}

${r}`,s),this.line=n,this.column=i,this.codeblock=r}static x(t,s,n){throw new e(t,{toml:s.s,ptr:n??s.p})}};function Ee(e){let t=e.p,s=e.s.charCodeAt(e.p++),n=s,i=s===39,r=s===e.s.charCodeAt(e.p)&&s===e.s.charCodeAt(e.p+1);r&&((s=e.s.charCodeAt(e.p+=2))===10?e.p++:s===13&&e.s.charCodeAt(e.p+1)===10&&(e.p+=2));let a="",l=e.p,h=0;for(;e.p<e.s.length;e.p++)if(s=e.s.charCodeAt(e.p),r&&(s===10||s===13&&e.s.charCodeAt(e.p+1)===10))h=h&&3;else if(s<32&&s!==9||s===127)w.x("control characters are not allowed in strings",e);else if((!h||h===3)&&s===n&&(!r||e.s.charCodeAt(e.p+1)===n&&e.s.charCodeAt(e.p+2)===n)){if(r&&(e.s.charCodeAt(e.p+3)===n&&e.p++,e.s.charCodeAt(e.p+3)===n&&e.p++),!h){let c=e.s.slice(l,e.p);a=a?a+c:c}return e.p+=r?3:1,a}else if(!h)!i&&s===92&&(a+=e.s.slice(l,l=e.p),h=1);else if(h===1)if(s===120||s===117||s===85){let c=e.p++-1,d=0,u=s===120?2:s===117?4:8;for(let p=0;p<u;p++,e.p++){let f=e.s.charCodeAt(e.p),m=f>=48&&f<=57?f-48:f>=65&&f<=70?f-65+10:f>=97&&f<=102?f-97+10:-1;m<0&&w.x("invalid non-hex character in unicode escape",e),d=d<<4|m}(d<0||d>1114111||d>=55296&&d<=57343)&&w.x("invalid unicode escape",e,c),a+=String.fromCodePoint(d),l=e.p--,h=0}else r&&(s===32||s===9)?h=2:(s===98?a+="\b":s===116?a+="	":s===110?a+=`
`:s===102?a+="\f":s===114?a+="\r":s===101?a+="\x1B":s===34?a+='"':s===92?a+="\\":w.x("unrecognised escape sequence",e),l=e.p+1,h=0);else s!==32&&s!==9&&(h===2&&w.x("invalid escape: only line-ending whitespace may be escaped",e,l),h=!i&&s===92?1:0,l=e.p);w.x("unfinished string",e,t)}var fn=/^(\d{4}-\d{2}-\d{2})?[Tt ]?(?:(\d{2}):\d{2}(?::\d{2}(?:\.\d+)?)?)?(Z|z|[-+]\d{2}:\d{2})?$/i,re=class e extends Date{#s=!1;#t=!1;#e=null;constructor(t,s,n){let i=!0,r=!0,a="Z",l;if(typeof t=="string")if(s)e:{if(s<3){if(+t.slice(11,13)>23){t="";break e}s===2?(a=null,t+="Z"):(l=t.charCodeAt(t.length-1))!==90&&l!==122&&(a=t.slice(t.length-6)),n&&(t=t.slice(0,10)+"T"+t.slice(11))}else s===4&&(t=+t.slice(0,2)>23?"":`0000-01-01T${t}Z`);i=s!==4,r=s!==3}else{let h=t.match(fn);h?(h[1]||(i=!1,t=`0000-01-01T${t}`),r=!!h[2],r&&t[10]===" "&&(t=t.replace(" ","T")),h[2]&&+h[2]>23?t="":(a=h[3]||null,!a&&r&&(t+="Z"))):t=""}super(t),isNaN(this.getTime())||(this.#s=i,this.#t=r,this.#e=a)}isDateTime(){return this.#s&&this.#t}isLocal(){return!this.#s||!this.#t||!this.#e}isDate(){return this.#s&&!this.#t}isTime(){return this.#t&&!this.#s}isValid(){return this.#s||this.#t}toISOString(){let t=super.toISOString();if(this.isDate())return t.slice(0,10);if(this.isTime())return t.slice(11,23);if(this.#e===null)return t.slice(0,-1);if(this.#e==="Z"||this.#e==="z")return t;let s=+this.#e.slice(1,3)*60+ +this.#e.slice(4,6);return s=this.#e[0]==="-"?s:-s,new Date(this.getTime()-s*6e4).toISOString().slice(0,-1)+this.#e}static wrapAsOffsetDateTime(t,s="Z"){let n=new e(t);return n.#e=s,n}static wrapAsLocalDateTime(t){let s=new e(t);return s.#e=null,s}static wrapAsLocalDate(t){let s=new e(t);return s.#t=!1,s.#e=null,s}static wrapAsLocalTime(t){let s=new e(t);return s.#s=!1,s.#e=null,s}};function L(e,t=10){return t===16?e>47&&e<58||e>64&&e<71||e>96&&e<103:e>47&&e<48+t}function Ke(e,t){return e===32||e===9||e===10||e===13||t&&(e===t||e===44)||e===35}function ae(e,t){let s=e.p,n=e.s.charCodeAt(e.p);if(n===91||n===123){e.d--||w.x("document contains excessively nested structures. aborting.",e);let i=n===91?Kt(e):jt(e);return e.d++,i}return n===34||n===39?Ee(e):n===116?((e.s.charCodeAt(++e.p)!==114||e.s.charCodeAt(++e.p)!==117||e.s.charCodeAt(++e.p)!==101)&&w.x("invalid value",e,s),e.p++,!0):n===102?((e.s.charCodeAt(++e.p)!==97||e.s.charCodeAt(++e.p)!==108||e.s.charCodeAt(++e.p)!==115||e.s.charCodeAt(++e.p)!==101)&&w.x("invalid value",e,s),e.p++,!1):n===43||n===45?Te(e,e.p,e.s.charCodeAt(++e.p),44-n,t):e.s.charCodeAt(e.p+4)===45&&e.s.charCodeAt(e.p+7)===45?mn(e,n,t):e.s.charCodeAt(e.p+2)===58?gn(e,n,t):Te(e,e.p,n,0,t)}function Te(e,t,s,n,i){let r=s,a=0,l=!1;if(r===105)return(e.s.charCodeAt(++e.p)!==110||e.s.charCodeAt(++e.p)!==102)&&w.x("invalid value",e,t),e.p++,(n||1)/0;if(r===110)return(e.s.charCodeAt(++e.p)!==97||e.s.charCodeAt(++e.p)!==110)&&w.x("invalid value",e,t),e.p++,NaN;if(r===48){if(++e.p>=e.s.length||Ke(r=e.s.charCodeAt(e.p),i))return e.bi===!0?0n:0;if(!n){if(r===120)return je(e,t,16,i);if(r===98)return je(e,t,2,i);if(r===111)return je(e,t,8,i)}r===46?a=2:r===101||r===69?a=4:w.x("illegal leading zero",e,t)}else L(r)||w.x("invalid value",e,t);for(;++e.p<e.s.length&&(r=e.s.charCodeAt(e.p),!Ke(r,i));)a||(a=1),r===95?(a&1||w.x("illegal underscore",e),a+=11,l=!0):a===1&&r===46?a=2:(a===1||a===3)&&(r===101||r===69)?a=4:a===4&&(r===43||r===45)?a=6:L(r)?a>9?a-=11:a&1||a++:w.x("illegal character in numeric literal",e);if(!a){let c=(s-48)*(n||1);return e.bi===!0?BigInt(c):c}a&1||w.x("unfinished numeric value",e,t);let h=e.s.slice(t,e.p);return l&&(h=h.replaceAll("_","")),a>1?parseFloat(h):Ut(e,h,10,t)}function je(e,t,s,n){let i,r=1;for(;++e.p<e.s.length&&(i=e.s.charCodeAt(e.p),!Ke(i,n));)i===95?(r&1&&w.x("illegal underscore",e),r=3):L(i,s)?r&1&&r--:w.x("illegal character in numeric literal",e);r&1&&w.x("unfinished numeric value",e);let a=e.s.slice(t+2,e.p);return r&&(a=a.replaceAll("_","")),Ut(e,a,s,t)}function Ut(e,t,s,n){if(e.bi!==!0)e:{let i=parseInt(t,s);if(!Number.isSafeInteger(i)){if(e.bi)break e;w.x("integer value cannot be represented losslessly",e,n)}return i}return BigInt(s===10?t:(s===2?"0b":s===8?"0o":"0x")+t)}function mn(e,t,s){let n=e.p++,i;if(!L(t)||!L(e.s.charCodeAt(e.p++))||!L(e.s.charCodeAt(e.p++))||!L(e.s.charCodeAt(e.p++)))return Te(e,e.p=n,t,0,s);if(e.p+=5,L(e.s.charCodeAt(e.p++))||w.x("invalid date-time: date part is malformed",e,n),e.p>=e.s.length||((t=e.s.charCodeAt(e.p))!==32||(i=!0,!L(e.s.charCodeAt(e.p+1))))&&t!==84&&t!==116){let a=e.s.slice(n,e.p);return ie(e,a,3,!1,n)}if(e.s.charCodeAt(e.p+=3)!==58&&w.x("invalid date-time: time part is malformed",e,n),e.s.charCodeAt(e.p+=3)===58&&(e.p+=3),e.s.charCodeAt(e.p)===46)for(;L(e.s.charCodeAt(++e.p)););if(t=e.s.charCodeAt(e.p)){if(t===90||t===122){let a=e.s.slice(n,++e.p);return ie(e,a,1,i,n,"[+00:00]")}if(t===43||t===45){let a=e.s.slice(n,e.p+=6);return ie(e,a,1,i,n,!e.ld&&"["+e.s.slice(e.p-6,e.p)+"]")}}let r=e.s.slice(n,e.p);return ie(e,r,2,i,n)}function gn(e,t,s){let n=e.p;if(!L(t)||!L(e.s.charCodeAt(++e.p)))return Te(e,--e.p,t,0,s);if(e.s.charCodeAt(e.p+=4)===58&&(e.p+=3),e.s.charCodeAt(e.p)===46)for(;L(e.s.charCodeAt(++e.p)););let i=e.s.slice(n,e.p);return ie(e,i,4,!1,n)}function ie(e,t,s,n,i,r){if(e.ld){let a=new re(t,s,n);return a.isValid()||w.x("invalid date",e,i),a}try{switch(r&&(t+=r),s){case 1:return Temporal.ZonedDateTime.from(t);case 2:return Temporal.PlainDateTime.from(t);case 3:return Temporal.PlainDate.from(t);case 4:return Temporal.PlainTime.from(t)}}catch(a){w.x(a instanceof Error?a.message:""+a,e,i)}}function wn(e){for(;e.p<e.s.length;e.p++){let t=e.s.charCodeAt(e.p);if(t===10)break;if(t===13&&e.s.charCodeAt(e.p+1)===10){e.p++;break}(t<32&&t!==9||t===127)&&w.x("control characters are not allowed in comments",e)}}function W(e,t,s){let n;for(;e.p<e.s.length;){for(;e.p<e.s.length&&((n=e.s.charCodeAt(e.p))===32||n===9||!t&&(n===10||n===13&&e.s.charCodeAt(e.p+1)===10));)e.p++;if(s||n!==35)break;wn(e)}}function xe(e,t=61){let s,n=0,i=[],r,a=e.s.charCodeAt(s=e.p);do{if(a===t)return n||w.x("unexpected end of key",e),n===1&&i.push(e.s.slice(r,e.p)),e.p++,i;a===46?(n||w.x("illegal empty bare key",e),n===1&&i.push(e.s.slice(r,e.p)),n=0):!n&&(a===34||a===39)?(a===e.s.charCodeAt(e.p+1)&&a===e.s.charCodeAt(e.p+2)&&w.x("illegal quoted key: multiline strings are not allowed",e),i.push(Ee(e)),n=2,e.p--):a===32||a===9?n===1&&(i.push(e.s.slice(r,e.p)),n=2):n===2||a<48&&a!==45||a>57&&a<65||a>90&&a<97&&a!==95||a>122?w.x("illegal character in key",e):n||(n=1,r=e.p)}while(a=e.s.charCodeAt(++e.p));w.x("incomplete key-value: cannot find end of key",e,s)}function jt(e){let t=e.p++,s=Object.create(null),n=new Set,i;for(;e.p<e.s.length;){if(W(e),(i=e.s.charCodeAt(e.p))===125)return e.p++,s;let r,a=s,l=!1,h=e.p,c=xe(e);for(let u=0;u<c.length;u++){u&&(a=l?a[r]:a[r]=Object.create(null)),r=c[u],(l=Object.hasOwn(a,r))&&(typeof a[r]!="object"||n.has(a[r]))&&w.x("trying to redefine an already defined value",e,h);let p=r==="__proto__";if(e.uk&&(p||r==="constructor")){a=e.uk!==1&&w.x("document contains an unsafe property",e,h);break}!l&&p&&Object.defineProperty(a,r,{enumerable:!0,configurable:!0,writable:!0})}l&&w.x("trying to redefine an already defined value",e,h),W(e,!0,!0);let d=ae(e,125);if(a&&typeof(a[r]=d)=="object"&&n.add(d),W(e),(i=e.s.charCodeAt(e.p++))===125)return s;i!==44&&w.x("expected comma or end of structure",e,e.p-1)}w.x("unfinished table",e,t)}function Kt(e){let t=e.p++,s=[],n;for(;e.p<e.s.length;){if(W(e),(n=e.s.charCodeAt(e.p))===93)return e.p++,s;if(s.push(ae(e,93)),W(e),(n=e.s.charCodeAt(e.p++))===93)return s;n!==44&&w.x("expected comma or end of structure",e,e.p-1)}w.x("unfinished array",e,t)}function Zt(e,t,s,n,i){let r=s,a=n,l,h=!1,c;for(let d=0;d<t.length;d++){if(d){if(r=h?r[l]:r[l]=Object.create(null),a=(c=a[l]).c,i===0&&(c.t===1||c.t===2))return null;if(c.t===2){let u=r.length-1;r=r[u],a=a[u].c}}if(l=t[d],(h=Object.hasOwn(r,l))&&a[l]?.t===0&&a[l]?.d)return null;if(!h){let u=l==="__proto__";if(e.uk&&(u||l==="constructor"))return!1;u&&(Object.defineProperty(r,l,{enumerable:!0,configurable:!0,writable:!0}),Object.defineProperty(a,l,{enumerable:!0,configurable:!0,writable:!0})),a[l]={t:d<t.length-1&&i===2?3:i,d:!1,i:0,c:Object.create(null)}}}if(c=a[l],c.t!==i&&!(i===1&&c.t===3)||(i===2&&(c.d||(c.d=!0,r[l]=[]),r[l].push(r=Object.create(null)),c.c[c.i++]=c={t:1,d:!1,i:0,c:Object.create(null)}),c.d))return null;if(c.d=!0,i===1)r=h?r[l]:r[l]=Object.create(null);else if(i===0&&h)return null;return[l,r,c.c]}function Yt(e,t,s){(t===null||e.uk===2)&&w.x(t===null?"trying to redefine an already defined table or value":"document contains an unsafe property",e,s)}function Ze(e,t={}){let s={s:e,p:0,d:t.maxDepth??1e3,bi:t.integersAsBigInt??!1,ld:t.useLegacyDate??!0,uk:t.unsafeKeyBehaviour==="throw"?2:t.unsafeKeyBehaviour==="drop"?1:0},n=Object.create(null),i=Object.create(null),r,a=!1,l=n,h=i;for(e.charCodeAt(0)===65279&&s.p++,W(s);s.p<e.length;){if(e.charCodeAt(s.p)===91){let c=e.charCodeAt(++s.p)===91;r=s.p+=+c,a=!1;let d=xe(s,93);c&&(e.charCodeAt(s.p)!==93&&w.x("expected end of table array declaration",s),s.p++);let u=Zt(s,d,n,i,c?2:1);u?(h=u[2],l=u[1]):(Yt(s,u,r),a=!0)}else{r=s.p;let c=xe(s),d=Zt(s,c,l,h,0);!d&&!a&&Yt(s,d,r),W(s,!0,!0);let u=ae(s,void 0);d&&!a&&(d[1][d[0]]=u)}W(s,!0),s.p<e.length&&(r=e.charCodeAt(s.p))!==10&&(r!==13||e.charCodeAt(s.p+1)!==10)&&w.x("each key-value declaration must be followed by an end-of-line",s),W(s)}return n}var bn=/^[a-z0-9-_]+$/i,Qt=!!"".isWellFormed;function le(e){let t=typeof e;if(t==="object"){if(Array.isArray(e))return"array";if(typeof e.getUTCDate=="function"&&e instanceof Date)return"date";if(globalThis.Temporal){if(e.until){if(e instanceof Temporal.ZonedDateTime)return"temporal/tz+uc";if(e instanceof Temporal.PlainDateTime||e instanceof Temporal.PlainDate)return"temporal/uc";if(e instanceof Temporal.PlainTime||e instanceof Temporal.Instant)return"temporal";if(e instanceof Temporal.PlainYearMonth)return"temporal/x"}else if(e.toPlainDate&&e instanceof Temporal.PlainMonthDay||e.negated&&e instanceof Temporal.Duration)return"temporal/x"}}return t}function vn(e){for(let t=0;t<e.length;t++)if(le(e[t])!=="object")return!1;return e.length!=0}function es(e){return JSON.stringify(e).replaceAll("\x7F","\\u007f")}function yn(e){return es(Qt?e.toWellFormed():e)}function ts(e){if(bn.test(e))return e;if(Qt&&!e.isWellFormed())throw new RangeError("key contains illegal lone surrogates");return es(e)}function Ye(e,t,s,n,i){if(s===0)throw new Error("Could not stringify the object: maximum object depth exceeded");switch(t){case"number":if(isNaN(e))return"nan";if(e===1/0)return"inf";if(e===-1/0)return"-inf";if(Number.isInteger(e)&&(n||!Number.isSafeInteger(e)))return e.toFixed(1);case"bigint":case"boolean":case"temporal":return e.toString();case"string":return yn(e);case"date":if(isNaN(e.getTime()))throw new TypeError("cannot serialize invalid date");return e.toISOString();case"object":return kn(e,s,n,i);case"array":return Sn(e,s,n,i);case"temporal/tz+uc":if(i){let r=e.timeZoneId,a=r.charCodeAt(0);if(a!==43&&a!==45&&(a!==85&&a!==71&&a!==90&&a!==69||r!=="UTC"&&r!=="UCT"&&r!=="Universal"&&r!=="Zulu"&&!r.startsWith("GMT")&&r!=="Greenwich"&&!r.startsWith("Etc/")))throw new TypeError("Temporal objects with an IANA timezone are not allowed in Temporal strict mode")}case"temporal/uc":if(i&&e.calendarId!=="iso8601")throw new TypeError("Temporal objects with a non-default calendar are not allowed in Temporal strict mode");return e.toString({calendarName:"never",timeZoneName:"never"});case"temporal/x":throw new TypeError("Unsupported "+e[Symbol.toStringTag])}}function kn(e,t,s,n){let i=Object.keys(e);if(i.length===0)return"{}";let r="{ ";for(let a=0;a<i.length;a++){let l=i[a];a&&(r+=", "),r+=ts(l)+" = "+Ye(e[l],le(e[l]),t-1,s,n)}return r+" }"}function Sn(e,t,s,n){if(e.length===0)return"[]";let i="[ ";for(let r=0;r<e.length;r++){if(r&&(i+=", "),e[r]===null||e[r]===void 0)throw new TypeError("arrays cannot contain null or undefined values");i+=Ye(e[r],le(e[r]),t-1,s,n)}return i+" ]"}function An(e,t,s,n,i){if(s===0)throw new Error("Could not stringify the object: maximum object depth exceeded");let r="";for(let a=0;a<e.length;a++)r+=`${r&&`
`}[[${t}]]
`,r+=Qe(0,e[a],t,s,n,i);return r}function Qe(e,t,s,n,i,r){if(n===0)throw new Error("Could not stringify the object: maximum object depth exceeded");let a="",l="",h=Object.keys(t);for(let c=0;c<h.length;c++){let d=h[c];if(t[d]!==null&&t[d]!==void 0){let u=le(t[d]);if(u==="symbol"||u==="function")throw new TypeError(`cannot serialize values of type '${u}'`);let p=ts(d);if(u==="array"&&vn(t[d]))l+=(l&&`
`)+An(t[d],s?`${s}.${p}`:p,n-1,i,r);else if(u==="object"){let f=s?`${s}.${p}`:p;l+=(l&&`
`)+Qe(f,t[d],f,n-1,i,r)}else a+=p,a+=" = ",a+=Ye(t[d],u,n,i,r),a+=`
`}}return e&&(a||!l)&&(a=a?`[${e}]
${a}`:`[${e}]`),a&&l?`${a}
${l}`:a||l}function et(e,{maxDepth:t=1e3,numbersAsFloat:s=!1,strictTemporal:n=!1}={}){if(le(e)!=="object")throw new TypeError("stringify can only be called with an object");let i=Qe(0,e,"",t,s,n);return i[i.length-1]!==`
`?i+`
`:i}function Pe(e){try{return Ze(e.replace(/^\uFEFF/,""))}catch(t){if(!(t instanceof w))throw new Error(`it is not TOML: ${t}`);let s=t.message.split(`
`)[0]?.replace("Invalid TOML document: ","");throw new Error(`line ${t.line}: ${s}`)}}var Y=1,st=1e6,he=class extends Error{},ss=e=>`"${e.length>48?`${e.slice(0,48)}\u2026`:e}"`,tt=class e{#s;#t;constructor(t,s,n){this.#t=s,(typeof t!="object"||t===null||Array.isArray(t))&&this.refuse("it must be a table"),this.#s=t;let i=Object.keys(this.#s).find(r=>!n.includes(r));i!==void 0&&this.refuse(`${ss(i)} is not one of ${n.join(", ")}`)}refuse(t){throw new he(`${this.#t}${t}`)}text(t,s){let n=this.#s[t]??s??this.refuse(`${t} is missing`);return typeof n=="string"?n:this.refuse(`${t} must be text, in quotes`)}flag(t){let s=this.#s[t]??!1;return typeof s=="boolean"?s:this.refuse(`${t} must be true or false`)}list(t,s){let n=this.#s[t]??[];return Array.isArray(n)||this.refuse(`${t} must be a list`),n.length>=s?n:this.refuse(`${t} needs at least ${s}`)}has(t){return this.#s[t]!==void 0}watched(t){let[s,n]=[this.text("link"),this.text("until","")],i=(r,a)=>{try{t(r)}catch(l){this.refuse(a(_(l)))}};return i(s,r=>r),n&&i(At(n),r=>r.replace(/^link: t:/,"until:")),{link:s,until:n,narrate:this.flag("narrate")}}condition(t){return typeof t=="string"&&Ct.test(t)?t:this.refuse(`${ss(String(JSON.stringify(t)))} is not a comparison, such as "b.copies > copies"`)}shows(t="shows"){return this.list(t,0).map(s=>this.condition(s))}inner(t,s){return this.#s[t]===void 0?void 0:this.of(this.#s[t],t,s)}of(t,s,n){return new e(t,`${this.#t}${s}: `,n)}};function ns(e,t){let{v:s=Y,...n}=Cn(e);if(typeof s=="number"&&s>Y)throw new he(`v = ${s} comes from a newer Driftcache; this one reads up to v = ${Y}`);let i=new tt(n,"",["title","about","steps"]);s!==Y&&i.refuse(`v must be ${Y}`);let r=l=>({question:l.text("question"),...l.watched(t),options:l.list("options",2).map((h,c)=>{let d=l.of(h,`option ${c+1}`,["text","when","right"]),u=d.text("text");return d.has("right")?(d.has("when")&&d.refuse("give when or right, and not both"),{text:u,right:d.flag("right")}):{text:u,when:d.condition(d.text("when"))}}),answer:l.text("answer"),shows:l.shows()}),a=(l,h)=>{let c=i.of(l,`step ${h+1}`,["title","link","text","highlight","play","shows","until","narrate","after","after_shows","task","prediction"]),d=c.inner("prediction",["question","link","until","narrate","options","answer","shows"]);return{title:c.text("title",""),...c.watched(t),text:c.text("text",""),highlight:c.text("highlight",""),play:c.flag("play"),shows:c.shows(),after:c.text("after",""),after_shows:c.shows("after_shows"),task:c.text("task",""),...d&&{prediction:r(d)}}};return{title:i.text("title"),about:i.text("about",""),steps:i.list("steps",1).map(a)}}function Cn(e){try{return Pe(e)}catch(t){throw new he(_(t))}}function Be(e){return et({v:Y,...e})}var os=`v = 1
title = "Why caching is hard without paths"
about = "When devices meet only by chance, even asking for data takes hours."

[[steps]]
title = "Phones meet, and part"
link = "#v=1&preset=sketch&interval=never&deadline=8h&placement=none&draw=placed:meetings&draw=placed:requests&draw=length:7h&draw=node:S:4:60&draw=node:A:35:35&draw=node:B:65:60&draw=node:R:96:35&draw=edge:S:A:2h&draw=edge:A:B:2h&draw=edge:B:R:2h&draw=item:S:100MB:1&draw=meet:S:A:15min:15min&draw=meet:A:B:45min:15min&draw=meet:B:R:2h&draw=meet:A:B:3h&draw=meet:S:A:4h&draw=meet:A:B:5h&draw=meet:B:R:6h&do=1.5h:request:1:R&t=0s"
text = """
These are four phones. A pale line joins two that meet at times, and it darkens while they are \\
together. Watch S meet A, and then A meet B."""
until = "55min"
after = """
A and B are together now, and S has already gone. There is never a whole path from S to R, so a \\
message must be carried."""
after_shows = ["contacts == 1"]
task = "Drag the timeline, and look for a moment with two dark lines."
shows = ["present == 4", "contacts == 0"]

[[steps]]
title = "One request, there and back"
link = "#v=1&preset=sketch&interval=never&deadline=8h&placement=none&draw=placed:meetings&draw=placed:requests&draw=length:7h&draw=node:S:4:60&draw=node:A:35:35&draw=node:B:65:60&draw=node:R:96:35&draw=edge:S:A:2h&draw=edge:A:B:2h&draw=edge:B:R:2h&draw=item:S:100MB:1&draw=meet:S:A:15min:15min&draw=meet:A:B:45min:15min&draw=meet:B:R:2h&draw=meet:A:B:3h&draw=meet:S:A:4h&draw=meet:A:B:5h&draw=meet:B:R:6h&do=1.5h:request:1:R&t=80min"
text = """
R wants the item that S has. Its query must be carried to S, and the reply must be carried back. \\
Follow each handover above the picture."""
until = "6h10min"
narrate = true
after = """
R got its answer after {delay_s}, and keeps no copy. Nearly all of that time was spent waiting for \\
the next meeting."""
after_shows = ["answered_ratio == 1", "delay_s == 16200"]
task = "Press the comma key to go back through the handovers."

[[steps]]
title = "The same trip, against time"
link = "#v=1&preset=sketch&interval=never&deadline=8h&placement=none&draw=placed:meetings&draw=placed:requests&draw=length:7h&draw=node:S:4:60&draw=node:A:35:35&draw=node:B:65:60&draw=node:R:96:35&draw=edge:S:A:2h&draw=edge:A:B:2h&draw=edge:B:R:2h&draw=item:S:100MB:1&draw=meet:S:A:15min:15min&draw=meet:A:B:45min:15min&draw=meet:B:R:2h&draw=meet:A:B:3h&draw=meet:S:A:4h&draw=meet:A:B:5h&draw=meet:B:R:6h&do=1.5h:request:1:R&t=6h10min&view=time&request=1"
text = """
Each phone is now a lane, and time runs to the right. The query climbs from R to S, and the reply \\
comes back. Along the flat parts, a phone is carrying it and waiting."""
task = "Find the three meetings that carried the reply."
shows = ["answered_ratio == 1"]

[[steps]]
title = "A copy that travels first"
link = "#v=1&preset=sketch&interval=never&deadline=8h&response=always&spares=off&refresh=none&centres=B&draw=placed:meetings&draw=placed:requests&draw=length:7h&draw=node:S:4:60&draw=node:A:35:35&draw=node:B:65:60&draw=node:R:96:35&draw=edge:S:A:2h&draw=edge:A:B:2h&draw=edge:B:R:2h&draw=item:S:100MB:1&draw=meet:S:A:15min:15min&draw=meet:A:B:45min:15min&draw=meet:B:R:2h&draw=meet:A:B:3h&draw=meet:S:A:4h&draw=meet:A:B:5h&draw=meet:B:R:6h&do=1.5h:request:1:R&t=0s"
text = """
The meetings are the same, but B is now a star: S sends it a copy before anyone asks. R will ask at \\
01:30, as before."""
shows = ["stars == 1", "cached == 0"]
task = """
Click B, and press "Take its star away" to let the scheme choose a star."""

[steps.prediction]
question = "With no cache, R waited 4.5 hours. How long does it wait now?"
link = "#v=1&preset=sketch&interval=never&deadline=8h&response=always&spares=off&refresh=none&centres=B&draw=placed:meetings&draw=placed:requests&draw=length:7h&draw=node:S:4:60&draw=node:A:35:35&draw=node:B:65:60&draw=node:R:96:35&draw=edge:S:A:2h&draw=edge:A:B:2h&draw=edge:B:R:2h&draw=item:S:100MB:1&draw=meet:S:A:15min:15min&draw=meet:A:B:45min:15min&draw=meet:B:R:2h&draw=meet:A:B:3h&draw=meet:S:A:4h&draw=meet:A:B:5h&draw=meet:B:R:6h&do=1.5h:request:1:R&t=0s"
until = "2h10min"
narrate = true
options = [
  { text = "Under an hour", when = "delay_s < 3600" },
  { text = "Still several hours", when = "delay_s >= 3600" },
]
answer = """
R waits {delay_s}. The copy was already at B when the two met, so the query had only one hop to go."""
shows = ["delay_s == 1800"]

[[steps]]
title = "The same idea in a crowd"
link = "#v=1&preset=intro&placement=none&vs.placement=ncl&t=36h"
text = """
Both sides have the same {present} phones, meetings and requests. Side A has no caches, and side B \\
keeps copies around {b.stars} stars. Watch Answered, under the picture."""
until = "72h"
after = """
Without caches {answered_ratio} of requests were answered in time. With them, {b.answered_ratio} \\
were."""
after_shows = ["b.answered_ratio > answered_ratio"]
task = "Lower K, and see how much of the gain one star keeps."
`;var rs=`v = 1
title = "Choosing central nodes"
about = "Put the copies with those whom everyone can reach."

[[steps]]
title = "How near is a node?"
link = "#v=1&preset=fig-ncl-3&t=30min"
text = """
Each line says how often its two phones meet. A node's path weight is its chance of getting a \\
message to the star B within an hour. A copy is handed on only to a node with a higher weight."""
until = "2h10min"
narrate = true
after = """
The weight rose from 0.25 at A to 0.69 at N1, and to 0.95 at N2. Each handover brought the copy \\
nearer to B."""
after_shows = ["stars == 1"]
task = "Press Draw, make A and N1 meet every 10min, and step through it again."

[[steps]]
title = "The ranking that picks a star"
link = "#v=1&preset=fig-ncl-11&placement=none&t=0s"
text = """
A node's centrality is the mean of everyone else's path weight to it. The highest gets the star. \\
Look at how often the pairs meet."""
shows = ["stars == 0"]
task = "Raise K to 2, and see who comes next in the ranking."

[steps.prediction]
question = "Which node is easiest for the others to reach?"
link = "#v=1&preset=fig-ncl-11&centres=auto&t=0s&view=stars"
options = [
  { text = "C1, which has three neighbours", right = false },
  { text = "C2", right = false },
  { text = "C3, which has three neighbours", right = true },
]
answer = """
C3 leads the ranking. It meets A and B every 20 minutes, while C1 meets two of its neighbours only \\
every few hours. Each later place is scored without the nodes above it, so B is left with nothing."""
shows = ["stars == 1"]

[[steps]]
title = "Pushing to every star"
link = "#v=1&preset=fig-ncl-7&t=15min"
text = """
The source S sends one copy towards each of three stars. The item has 100 MB, and C2 and R4 have \\
room for only 50 MB."""
until = "5h"
narrate = true
after = """
C1 has its copy. The other two stopped at R2 and R3, the last nodes with room. A star and the caches \\
around it are called an NCL."""
after_shows = ["holders == 3"]
task = "Press Draw, type 200MB in R4's row, and see how far that copy gets."

[[steps]]
title = "Asking every star"
link = "#v=1&preset=fig-ncl-8&t=2h"
text = """
R does not know where the copies are, so it asks all three stars. A star without a copy asks the \\
nodes around it."""
until = "5h"
narrate = true
after = """
C1 had a copy, and answered at once. A and B replied too, but later. More stars mean a quicker \\
answer, and more traffic."""
after_shows = ["answered_ratio == 1", "replies == 3"]
task = "Open the Time view to see the three queries side by side."

[[steps]]
title = "How many stars?"
link = "#v=1&preset=intro&t=36h&view=stars"
text = "Each phone is shaded by its chance of reaching one of the three stars in time."
shows = ["stars == 3"]
task = "Raise K on side B to 2, and see which group is helped."

[steps.prediction]
question = "A second run, side B, will have only the best star. Who loses by it?"
link = "#v=1&preset=intro&vs.k=1&t=36h&view=stars"
until = "72h"
options = [
  { text = "Hardly anyone", when = "b.answered_ratio >= 0.8" },
  { text = "Most of the phones", when = "b.answered_ratio < 0.8" },
]
answer = """
One star answers {b.answered_ratio} of requests, and three answer {answered_ratio}. Two groups can \\
seldom reach the star in time."""
shows = ["b.answered_ratio < answered_ratio"]
`;var is=`v = 1
title = "Who keeps what"
about = "Popularity, buffers and replacement."

[[steps]]
title = "Two caches pool their items"
link = "#v=1&preset=fig-ncl-10&t=2h50min&view=caches"
text = """
A is the star, and B is a cache near it. When they meet, A takes the items that were asked for most, \\
as far as they fit."""
until = "3h10min"
narrate = true
after = """
A has taken items 4, 5 and 7, and has handed 2 and 3 to B. All {cached} copies are still cached."""
after_shows = ["cached == 7"]
task = "Click A. The inspector opens on the left, with the numbers behind each choice."

[[steps]]
title = "When room runs out"
link = "#v=1&preset=fig-ncl-10b&t=2h50min&view=caches"
text = """
A and B have less room now. Once they have swapped items, one will no longer fit. The bars show how \\
often each has been asked for."""
shows = ["cached == 7"]
task = "Press Draw, and add requests for item 6 before 03:00 until it stays."

[steps.prediction]
question = "Which item is evicted when A and B meet?"
link = "#v=1&preset=fig-ncl-10b&t=2h50min&view=caches"
until = "3h10min"
narrate = true
options = [
  { text = "Item 2, which is among the largest", right = false },
  { text = "Item 6, which is the smallest", right = true },
  { text = "Item 1, which came first", right = false },
]
answer = """
Item 6 goes, because no one has asked for it. The two keep the set of items that is worth most and \\
still fits."""
shows = ["cached == 6"]

[[steps]]
title = "Space buys answers"
link = "#v=1&preset=intro&buffer=100MB&vs.buffer=400MB&t=36h&view=caches"
text = """
Each column is a phone. On side A a phone has room for one item, and on side B for four. Watch \\
Answered, under the picture."""
until = "72h"
after = """
Buffers of {buffer} answered {answered_ratio} of requests, and buffers of {b.buffer} answered \\
{b.answered_ratio}."""
after_shows = ["b.answered_ratio > answered_ratio"]
highlight = "buffer"
task = "Find the smallest buffer with which side A keeps up."

[[steps]]
title = "Not all items are equal"
link = "#v=1&preset=campus&buffer=150MB&zipf=0&t=72h&view=caches"
text = """
On this campus the buffers are small, and the Zipf slider is at {zipf}, so every item is as popular \\
as the next."""
shows = ["zipf == 0"]
task = "Raise the buffer to 600 MB, and see whether the gap stays."

[steps.prediction]
question = "In a second run, side B, most requests will be for one item. What does that do?"
link = "#v=1&preset=campus&buffer=150MB&zipf=0&vs.zipf=2&t=72h&view=caches"
until = "120h"
options = [
  { text = "More are answered", when = "b.answered_ratio > answered_ratio" },
  { text = "Fewer are, as everyone wants the same copies", when = "b.answered_ratio <= answered_ratio" },
]
answer = """
{b.answered_ratio} are answered, against {answered_ratio}. When most requests are for one item, a \\
few copies of it serve most of them."""
shows = ["b.answered_ratio > answered_ratio"]
`;var as=`v = 1
title = "Staying fresh"
about = "Sources change their data. \u0394 and p say how far copies may lag."

[[steps]]
title = "Copies go stale"
link = "#v=1&preset=fig-fresh-1&refresh=none&delta=30min&do=5h10min:publish:1&t=5h5min"
text = """
Five phones hold a copy of S's item. At 05:10 S publishes a new version, and no one passes it on. A \\
copy may lag by \u0394 = {delta}."""
shows = ["outdated == 0", "cached == 5"]
until = "5h50min"
after = """
\u0394 has passed, so all {outdated} copies are stale. A stale copy is drawn hatched. Fresh, under the \\
picture, is the mean over the whole run so far."""
after_shows = ["outdated == 5"]
highlight = "delta"
task = "Raise \u0394 to an hour. The copies stay as they are, but do they still count as stale?"

[[steps]]
title = "A tree of who gave to whom"
link = "#v=1&preset=fig-fresh-1&t=50min"
text = """
Whoever gives a copy away becomes its parent, and must pass updates on to it. Watch the arrows \\
appear."""
until = "5h10min"
after = """
These {edges} arrows are the item's data access tree. S looks after A and B, and they look after the \\
rest."""
after_shows = ["edges == 5"]
task = "Open the Tree view, which draws the same arrows by depth."

[[steps]]
title = "A parent sends only the difference"
link = "#v=1&preset=fig-fresh-2&t=9h40min&view=tree"
text = "S is about to publish version 3. It knows that A has version 2 and that B has version 1."
until = "10h15min"
narrate = true
after = """
A got the difference from version 2, and B the difference from version 1. Only a parent knows which \\
one its child lacks."""
task = "Press the full stop key twice, to see what A does for D, which is not its child."
after_shows = ["edges == 3"]

[[steps]]
title = "A child that is seldom met"
link = "#v=1&preset=fig-fresh-8&t=19h50min&view=tree"
text = """
Three levels of copies hang from S, which seldom meets its child B. S wants a chance of p = {p} that \\
B gets each update in time."""
shows = ["edges == 3"]
task = "Lower p to 40%, and step through it again. Does S need a relay?"

[steps.prediction]
question = "S will meet four phones that have no copy. To which does it give the update?"
link = "#v=1&preset=fig-fresh-8&t=19h50min&view=tree"
until = "25h10min"
narrate = true
options = [
  { text = "To none: it waits for B", right = false },
  { text = "To those that are likelier than itself to meet B", right = true },
  { text = "To all four", right = false },
]
answer = """
S passed over two of them, and made R3 and R4 its relays. That took the chance past p, and R3 has \\
delivered it."""

[[steps]]
title = "What p costs"
link = "#v=1&preset=intro&p=0&vs.p=0.95&t=36h&view=tree"
text = """
Side A uses no relays, and side B asks for p = {b.p}. Watch Fresh and Cost, under the picture."""
until = "72h"
after = """
Over the whole run, copies were fresh {fresh_ratio} of the time on side A, and {b.fresh_ratio} on \\
side B. For that, an update cost {b.refresh_overhead} transfers on side B, against \\
{refresh_overhead}."""
after_shows = ["b.fresh_ratio > fresh_ratio", "b.refresh_overhead > refresh_overhead"]
task = "Find the lowest p on side B that keeps most of the gain."
`;var ls=`v = 1
title = "When a centre fails"
about = "The busiest node runs down first. Who takes over?"

[[steps]]
title = "Everything leans on one node"
link = "#v=1&preset=fig-ncl-11&t=15min"
text = "C1 is the only star, so the item is sent to it and every query will be."
until = "45min"
after = """
C1 has the only copy. A star also carries the most messages, so its battery tends to go first."""
after_shows = ["holders == 1", "handovers == 0"]
task = "Open the Stars view, and see how the other nodes rank."

[[steps]]
title = "A handover"
link = "#v=1&preset=fig-ncl-11&t=50min"
text = """
At 01:00 C1's battery runs low, and it must name a successor. C3 is the best connected of all, but \\
meets C1 only every 10 hours."""
shows = ["handovers == 0"]
task = "Press Draw, and make C1 and C3 meet every 30min. Who takes over then?"

[steps.prediction]
question = "Who becomes the star?"
link = "#v=1&preset=fig-ncl-11&t=50min"
until = "4h10min"
narrate = true
options = [
  { text = "C3, the best connected", right = false },
  { text = "C2, which C1 meets often", right = true },
]
answer = """
C2 takes over, because the copies must still be carried to the new star. It got the copy at 02:00, \\
and has answered R."""
shows = ["handovers == 1", "answered_ratio == 1"]

[[steps]]
title = "Without warning"
link = "#v=1&preset=sketch&refresh=none&interval=never&spares=off&response=always&deadline=1h&turn=30min&draw=length:48h&draw=node:S:4:50&draw=node:C1:42:10&draw=node:C2:42:90&draw=node:A:62:50&draw=node:B:98:50&draw=edge:S:C1:3h&draw=edge:S:C2:3h&draw=edge:C1:A:15min&draw=edge:C1:B:15min&draw=edge:C2:A:20min&draw=edge:C2:B:20min&draw=item:S:100MB:1&do=20h:fail:C1&t=18h"
text = """
A and B keep asking for the item, and the star C1 has answered {recent.answered_ratio} of their \\
recent requests. At 20:00 it will die, with its cache."""
shows = ["recent.answered_ratio > 0.8"]
highlight = "recent"
until = "32h"
after = """
A neighbour has noticed and has become the star, but the only copy is gone. The share of recent \\
requests that were answered has fallen to {recent.answered_ratio}."""
after_shows = ["handovers == 1", "cached == 0", "recent.answered_ratio < 0.3"]
task = "Untick Recent. A share of the whole run so far hides how bad things are."

[[steps]]
title = "A second star is insurance"
link = "#v=1&preset=sketch&refresh=none&interval=never&spares=off&response=always&deadline=1h&turn=30min&draw=length:48h&draw=node:S:4:50&draw=node:C1:42:10&draw=node:C2:42:90&draw=node:A:62:50&draw=node:B:98:50&draw=edge:S:C1:3h&draw=edge:S:C2:3h&draw=edge:C1:A:15min&draw=edge:C1:B:15min&draw=edge:C2:A:20min&draw=edge:C2:B:20min&draw=item:S:100MB:1&do=20h:fail:C1&k=2&t=18h"
text = "This time there are two stars, and each has a copy. C1 dies at 20:00, as before."
shows = ["stars == 2", "cached == 2"]
highlight = "recent"
until = "32h"
after = "C2 still has its copy, so {recent.answered_ratio} of recent requests were answered."
after_shows = ["recent.answered_ratio > 0.7"]
task = "Click C2, press Fail, and play on."
`;var hs=`v = 1
title = "Self, friends and strangers"
about = "Whose wishes should fill your cache?"

[[steps]]
title = "A cache in three parts"
link = "#v=1&preset=social&network=campus&buffer=180MB&deadline=6h&fallback=off&nodes=10&t=60h"
text = """
There are no stars here. Each person has tastes of their own, and friends, whom they meet most. The \\
strip under a node is its cache. Watch the strips change as people meet."""
until = "84h"
after = """
Ticks divide each strip. It has a part for what its owner likes, one for what friends like, and one \\
for strangers."""
after_shows = ["stars == 0", "caching == 10"]
task = "Click a node, and read in the inspector why each item is there."

[[steps]]
title = "Copying at meetings"
link = "#v=1&preset=social&network=campus&buffer=180MB&deadline=6h&fallback=off&vs.placement=random&vs.replacement=random&t=72h"
text = """
On the whole campus, side A copies what it likes from anyone it meets. Side B keeps only what \\
happens to pass through. Watch Answered, under the picture."""
until = "120h"
after = """
Side A answered {answered_ratio} of requests, and side B {b.answered_ratio}. Look at the strips: \\
side A's caches are full, and side B's are not."""
after_shows = ["answered_ratio > b.answered_ratio"]
task = "Raise the buffer, and see which side can use the room."

[[steps]]
title = "Does generosity pay?"
link = "#v=1&preset=social&network=campus&buffer=180MB&deadline=6h&fallback=off&t=72h"
text = "Two thirds of each cache serve other people."
task = """
Under Settings, choose the paper's reading, in which the selfish keep only what passes through them."""

[steps.prediction]
question = "In a second run, side B, everyone will cache only for themselves. Who gets more answers?"
link = "#v=1&preset=social&network=campus&buffer=180MB&deadline=6h&fallback=off&vs.placement=selfish&t=72h"
until = "120h"
options = [
  { text = "The generous", when = "answered_ratio > b.answered_ratio" },
  { text = "The selfish", when = "answered_ratio <= b.answered_ratio" },
]
answer = """
The selfish get {b.answered_ratio} answered, and the generous {answered_ratio}. Your own cache is \\
always in reach, and a friend's only now and then. Here both sides may copy from anyone they meet."""
shows = ["b.answered_ratio > answered_ratio"]
`;var cs=`v = 1
title = "To cache or not to cache"
about = "Hamlet keeps what the neighbours seem to lack."

[[steps]]
title = "Hop by hop"
link = "#v=1&preset=fig-hamlet-1&t=0.6s"
text = """
These nodes stand in a row, and each hears only its neighbours. Node 3 asks for item 1, which the \\
gateway G1 has."""
until = "5s"
narrate = true
after = """
Node 3 had heard of no other copy, so it keeps its own for the full {caching_time_s}. The ring \\
around it is its timer."""
after_shows = ["holders == 1", "caching_time_s == max_time"]
task = "Click node 2, and see in the inspector what it learned by relaying."

[[steps]]
title = "Listening is free"
link = "#v=1&preset=fig-hamlet-1&warmup=15s&do=20s:request:1:2&t=19s"
text = """
Node 2 relayed the item, so it knows of one copy two hops away and another next door. At 20 s it \\
will fetch the item for itself."""
shows = ["holders == 1"]
task = "Click node 4, which relayed no reply, and request the item there."

[steps.prediction]
question = "How long does node 2 keep it?"
link = "#v=1&preset=fig-hamlet-1&warmup=15s&do=20s:request:1:2&t=19s"
until = "21s"
narrate = true
options = [
  { text = "As long as node 3 does", when = "caching_time_s >= max_time" },
  { text = "For less time", when = "caching_time_s < max_time" },
]
answer = """
Its caching time is {caching_time_s}, so it drops the item at once. With copies so near, its space \\
is better spent on something else, and it took no message to find that out."""
shows = ["caching_time_s == 0"]

[[steps]]
title = "When items are seldom asked for"
link = "#v=1&preset=mall&lambda=0.001&interval=never&vs.scheme=fixed&t=5min"
text = """
In this mall, items are seldom asked for. Side A uses Hamlet, and side B keeps everything for a \\
fixed time. Watch Solved, under the picture."""
until = "10min"
after = """
Hamlet heard of few copies, so it kept items for {caching_time_s} on average, and solved \\
{solved_ratio} of requests. A fixed {b.caching_time_s} solved {b.solved_ratio}."""
after_shows = ["solved_ratio > b.solved_ratio", "caching_time_s > b.caching_time_s"]
highlight = "lambda"
task = "Raise \u03BB, and see whether Hamlet's lead lasts."
`;var ds=`v = 1
title = "Caching under a broadcast"
about = "What a miss costs, and what silence means."

[[steps]]
title = "Pages come round"
link = "#v=1&preset=broadcast&clients=6&replacement=lru&t=5min"
text = """
One server sends its pages round and round, the popular ones more often. A client that lacks a page \\
must wait for its turn."""
until = "5min9s"
after = "With caches that keep the pages used last, a read has taken {delay_s} on average."
after_shows = ["delay_s > 0"]
task = "Click a client, and see in the inspector which pages it keeps."

[[steps]]
title = "Keep what is slow to come round"
link = "#v=1&preset=broadcast&replacement=lru&vs.replacement=pix&t=5min"
text = """
Side B uses PIX, which prefers pages that are read often and sent seldom. Watch the response time, \\
under the picture."""
until = "10min"
after = """
A read took {b.delay_s} with PIX, and {delay_s} with LRU. A miss on a page that comes round soon \\
costs little."""
after_shows = ["b.delay_s < delay_s"]
task = "Make the caches larger, and see whether the rule still matters."

[[steps]]
title = "Silence"
link = "#v=1&preset=broadcast&interval=1s&sleep=0&scheme=stateless-async&do=3min:fail:3&t=3min"
text = """
Pages change, and this server sends an invalidation the moment one does. Client 3, drawn as a cross, \\
has just lost its link, and does not know it."""
shows = ["down == 1", "stale_reads == 0"]
task = "Press a number under the picture, and compare the stale reads of the two sides."

[steps.prediction]
question = """
In a second run, side B, the server will report every five seconds, even with nothing to say. What \\
will client 3 do there?"""
link = "#v=1&preset=broadcast&interval=1s&sleep=0&scheme=stateless-async&do=3min:fail:3&vs.scheme=stateless-sync&t=3min"
until = "10min"
options = [
  { text = "Stop trusting its cache", when = "b.unserved > unserved" },
  { text = "Go on just the same", when = "b.unserved <= unserved" },
]
answer = """
A report that fails to come is news in itself. Client 3 refuses reads that it would have served from \\
old copies: {b.unserved} reads go unserved on side B, and {unserved} on side A."""
shows = ["b.unserved > unserved"]
`;var us=`v = 1
title = "The consistency spectrum"
about = "The price of being up to date, over many hops."

[[steps]]
title = "Ask on every read"
link = "#v=1&preset=consistency&nodes=10&caches=6&area=70m&scheme=pull&t=5min"
text = """
The square is the source of an item that keeps changing. Before each read, a cache asks the source \\
whether its copy is still good."""
until = "5min9s"
after = "No read has been stale, but each has cost {hops} hops on average."
after_shows = ["stale_ratio == 0", "hops > 1"]
task = "Press the full stop key to follow one read, step by step."

[[steps]]
title = "Trust a copy for a while"
link = "#v=1&preset=consistency&scheme=pull&vs.scheme=ttr&t=5min"
text = """
On side B a cache trusts its copy for \u03B4 = {delta} after each check. Watch Traffic, which is the hops \\
for each read."""
until = "10min"
after = """
A read costs {b.hops} hops instead of {hops}. In return {b.stale_ratio} of reads got an old version, \\
though none that was more than \u03B4 out of date."""
after_shows = ["stale_ratio == 0", "b.hops < hops", "b.pdc == 1", "b.stale_ratio > 0"]
highlight = "delta"
task = "Raise \u03B4, and watch the cost fall."

[[steps]]
title = "Ask for less than always"
link = "#v=1&preset=consistency&interval=1min&t=5min"
text = """
The item now changes only once a minute. FCPP is asked to keep only p = {p} of reads within \u03B4. It \\
gives each copy the longest timeout that it can afford."""
until = "10min"
after = """
It kept {pdc} of reads within \u03B4, for {hops} hops each. p is only a floor: the source also warns \\
caches when the item changes, and that does much of the work."""
after_shows = ["pdc > p"]
highlight = "p"
task = "Click a cache, and read in the inspector how its timeout was worked out."

[[steps]]
title = "A stricter demand"
link = "#v=1&preset=consistency&interval=1min&p=0.6&t=5min"
text = "Here FCPP is asked for only p = {p}."
task = "Try other values of p on side B, and find the cheapest."

[steps.prediction]
question = "A second run, side B, will ask for 99%. What happens to the cost of a read?"
link = "#v=1&preset=consistency&interval=1min&p=0.6&vs.p=0.99&t=5min"
until = "10min"
options = [
  { text = "It rises, as caches ask more often", when = "b.hops > hops" },
  { text = "It falls, as the source has fewer caches to warn", when = "b.hops <= hops" },
]
answer = "It goes from {hops} to {b.hops} hops, and the reads within \u03B4 go from {pdc} to {b.pdc}."
shows = ["b.pdc > pdc", "b.hops > hops"]

[[steps]]
title = "Two ways to relax"
link = "#v=1&preset=consistency&interval=1min&p=0.99&delta=1s&vs.delta=30s&t=5min"
text = "Both sides ask for p = {p}. Side A allows a lag of {delta}, and side B of {b.delta}."
until = "10min"
after = """
A read cost {hops} hops on side A, and {b.hops} on side B. \u03B4 and p are two separate ways to trade \\
consistency for traffic."""
after_shows = ["b.hops < hops"]
task = "Lower p, and see which side gains more."
`;var Q=new Map(Object.entries({paths:os,centres:rs,keeping:is,freshness:as,failure:ls,friends:hs,hamlet:cs,broadcast:ds,consistency:us}));var _e=e=>ns(e,pe);function nt(e,t,s,n=0){try{let i=_e(t),r=[...Q].find(([,a])=>a===t)?.[0]??null;return e.go({lesson:i,source:t,name:r,index:i.steps[n]?n:0}),null}catch(i){return`${s}: ${_(i)}`}}function In(e,t,s){let n=Je("lesson"),i=n===null?s:Q.get(n);i?nt(e,i,"the lesson",Number(Je("step")??1)-1):n!==null&&(t.refusal.value=`There is no lesson "${n}": choose one of ${[...Q.keys()].join(", ")}`)}function ps(e,t){let[s,n]=[t.link,e].map(l=>pe(l)),i=l=>String(l.match(/&vs\.[^&]*/g)),r=s?.scenario===n?.scenario&&i(e)===i(t.link),a=(n?.time??0)>(s?.time??1/0);return r&&a?{link:t.link,until:`${n?.time}s`}:{link:e,until:""}}function fs({name:e,step:t,link:s,set:n}){let{prediction:i}=t;if(!i){let u={question:"",options:[!0,!1].map(p=>({text:"",right:p})),answer:"",narrate:!1,shows:[]};return o("button",{type:"button",class:"ask","aria-label":`Add a question to ${e}`,onClick:()=>n({...u,...ps(s,t)}),children:[o(k,{name:"plus"}),"Add a question"]})}let{options:r,until:a}=i,l=d=>n({...i,...d}),h=(d,u,p)=>o("input",{type:"text","aria-label":`${d} of ${e}`,placeholder:d,value:u,onInput:({currentTarget:f})=>p(f.value)}),c=d=>l({options:r.map(({text:u},p)=>({text:u,right:p===d}))});return o("div",{class:"question",children:[o("div",{class:"line",children:[h("Question",i.question,d=>l({question:d})),o(T,{icon:"close",label:`Remove the question of ${e}`,onClick:()=>n(void 0)})]}),r.map((d,u)=>o("div",{class:"line",children:[h(`Option ${u+1}`,d.text,p=>l({options:r.with(u,{...d,text:p})})),o("label",{children:[o("input",{type:"radio",name:e,"aria-label":`Option ${u+1} of ${e} is right`,checked:"right"in d&&d.right,onChange:()=>c(u)})," ","right"]}),o(T,{icon:"close",label:`Remove option ${u+1} of ${e}`,disabled:r.length<=2||"right"in d&&d.right,onClick:()=>l({options:r.toSpliced(u,1)})})]},u)),o("div",{class:"line",children:h("Explanation",i.answer,d=>l({answer:d}))}),o("div",{class:"line",children:[o("button",{type:"button",onClick:()=>l({options:[...r,{text:"",right:!1}]}),children:"Add an option"}),o("button",{type:"button",onClick:()=>l(ps(s,t)),children:"Answer it with the moment on show"}),o("small",{children:a?"The step's run plays on to the answer.":i.link===t.link?"The stage stays as it is.":"The stage changes to the answer."})]})]})}var ms="driftcache-lesson",Dn={title:"",highlight:"",play:!1,until:"",narrate:!1,shows:[],after:"",after_shows:[],task:""},Re;function On(){try{return Re??_e(localStorage.getItem(ms)??"")}catch{return{title:"My lesson",about:"",steps:[]}}}function Ln(e){let[t,s]=C(null),n=O(null),i=(a,l)=>{let h=nt(e.tutor,a,l);h?s(h):e.onClose()},r=async({currentTarget:a})=>{let l=a.files?.[0];a.value="",l&&l.size>st?s(`${l.name}: a lesson may have ${st/1e6} MB, and this has more`):l&&i(await l.text().catch(()=>""),l.name)};return o(R,{kind:"sheet",title:"Lessons",about:"Each takes about five minutes, and needs none of the papers.",onClose:e.onClose,children:[o("ol",{class:"lessons",children:[...Q].map(([a,l])=>{let{title:h,about:c}=_e(l);return o("li",{children:o("button",{type:"button",onClick:()=>i(l,a),children:[o("strong",{children:h}),o("span",{children:c})]})},a)})}),o("h3",{children:"Your own"}),o(B,{text:t}),o(Nn,{...e,open:i,children:o("button",{type:"button",onClick:()=>n.current?.click(),children:[o(k,{name:"file"}),"Open a lesson file"]})}),o("input",{ref:n,type:"file",accept:".toml",hidden:!0,onChange:r})]})}function Nn({run:e,open:t,children:s}){let[n,i]=C(On),r=d=>{Re={...n,...d},i(Re);try{localStorage.setItem(ms,Be(Re))}catch{}},{steps:a}=n,l=()=>{let d=e.readout.value?.inspection.caption??"";r({steps:[...a,{...Dn,link:e.link.value,text:d}]})},h=e.setup.value?.groups.slice(0,2).flatMap(({controls:d})=>d.map(({key:u})=>u))??[],c=(d,u)=>{let p=m=>b=>r({steps:a.with(u,{...d,[m]:b.currentTarget.value})}),f=`step ${u+1}`;return o("li",{children:[o("input",{type:"text","aria-label":`Title of ${f}`,placeholder:"Title",value:d.title,onInput:p("title")}),o("select",{"aria-label":`Highlight of ${f}`,value:d.highlight,onChange:p("highlight"),children:[...new Set(["","stage","charts","recent","inspector","timeline",...h,d.highlight])].map(m=>o("option",{value:m,children:m?`Highlight ${m}`:"No highlight"},m))}),o(T,{icon:"close",label:`Remove ${f}`,onClick:()=>r({steps:a.toSpliced(u,1)})}),o("textarea",{"aria-label":`Text of ${f}`,value:d.text,onInput:p("text")}),o("input",{type:"text",class:"wide","aria-label":`Task of ${f}`,placeholder:"Something for the student to do",value:d.task,onInput:p("task")}),o(fs,{name:f,step:d,link:e.link.value,set:m=>r({steps:a.with(u,{...d,prediction:m})})})]},u)};return o(P,{children:[a.length>0&&o("input",{type:"text","aria-label":"Title of your lesson",value:n.title,onInput:({currentTarget:d})=>r({title:d.value})}),a.length>0&&o("ol",{class:"steps",children:a.map(c)}),o("div",{class:"line",children:[o("button",{type:"button",onClick:l,children:[o(k,{name:"plus"}),"Add this moment as a step"]}),a.length>0&&o(P,{children:[o("button",{type:"button",onClick:()=>t(Be(n),"your lesson"),children:[o(k,{name:"play"}),"Try it"]}),o("button",{type:"button",onClick:()=>$("lesson.toml",new Blob([Be(n)])),children:[o(k,{name:"save"}),"Save it"]})]}),s]})]})}var Fn=[2,3,5,10,20,50],ot=e=>e.reduce((t,s)=>t+s,0);function gs(e){let{papers:t,claim:s,file:n}=e,[i,r]=[g(t.seeds),g(t.trials)],[a,l]=[g(t.pool.busy),g(t.command)],h=g(t.shelf).flatMap(m=>m.claims),c=g(t.verdicts).get(s.recorded.outcome.id),{outcome:d}=c??s.recorded,u=d.traces.some(m=>!m.endsWith("(synthetic)")),p=m=>q(i*ot(m.map(({runs:b})=>b))),f=({currentTarget:m})=>{t.seeds.value=Number(m.value)};return o("section",{class:"rerun",children:[o("h3",{children:"Run it yourself"}),o("p",{role:"status",children:[c?"These results were made in this browser":"These results ship with Driftcache",", over ",d.seeds," seeds on ",d.traces.join(" and "),"."," ",u&&!d.link.includes("&trace=")&&"The trace itself cannot ship, so Watch and a new run use a synthetic look-alike until you open that file with Open trace."]}),!c&&o("code",{children:l.replace("reproduce",`reproduce ${d.id}`)}),a?o(be,{pool:t.pool,done:ot(r.map(({done:m})=>m)),runs:ot(r.map(({runs:m})=>m))}):o("div",{class:"tools",children:[o("button",{type:"button",class:"primary",onClick:()=>t.start([s]),children:[o(k,{name:"replay"}),"Run this claim again: ",p([s])," runs"]}),o("button",{type:"button",onClick:()=>t.start(h),children:["Run all ",h.length,": ",p(h)," runs"]}),o("label",{children:["Seeds"," ",o("select",{value:i,onChange:f,children:Fn.map(m=>o("option",{children:m},m))})]}),n&&o(Wn,{papers:t,file:n})]})]})}function Wn({papers:e,file:t}){return o("label",{children:[t.name," is"," ",o("select",{value:g(e.supplied)?.trace??"",onChange:({currentTarget:s})=>e.supply(t,s.value),children:[o("option",{value:"",children:"none of the papers' traces"}),vt.traceNames().map(s=>o("option",{children:s},s))]})]})}var rt={holds:"Our runs show the printed effect, within a third of any printed size.",direction:"Our runs go the printed way, by a different amount.",inconclusive:"Our interval has room both for the printed effect and for none.",differs:"Our runs do not show the printed effect."};function ee({verdict:e}){return o("span",{class:`stamp ${e}`,title:rt[e],children:e})}function ws(e){let{outcome:t,svgs:s}=e.judged,n=(i,r)=>{let{verdict:a}=i==="paper"?t.paper:t;return o("figure",{"aria-label":Z[i],children:[o(ye,{svg:r}),o("figcaption",{children:[o("span",{children:[o(ee,{verdict:a})," ",rt[a]]}),o(ke,{name:`${t.id}-${i}`,svg:r,fault:e.fault})]})]})};return o("div",{class:"both-readings",children:[n("equal",s[0]),n("paper",s[1])]})}function bs({outcome:e,watch:t}){let s=e.findings[e.crux];if(!s||!e.assumptions.length)return o("section",{class:"deciders",children:[o("h3",{children:"What decides it"}),o("p",{children:"No assumption that we know of bears on this claim, so both readings give one result."})]});let n=({effect:a})=>Math.abs(a?.mean??0),i=({effect:a})=>a?.mean===0&&a.half===0,r=e.assumptions.filter(i).map(({label:a})=>a);return o("section",{class:"deciders",children:[o("h3",{children:"What decides it"}),o("p",{children:["The check is \u201C",s.what,"\u201D. The paper prints ",o("b",{children:s.printed}),", and equal powers give"," ",o("b",{children:s.measured}),". Each row switches one assumption on, over the same seeds."]}),o("table",{hidden:r.length===e.assumptions.length,children:[o("thead",{children:o("tr",{children:[o("th",{children:"Assumption"}),o("th",{children:"Moves it by"}),o("th",{children:"To"})]})}),o("tbody",{children:e.assumptions.filter(a=>!i(a)).toSorted((a,l)=>n(l)-n(a)).map(({key:a,label:l,words:h,source:c,stated:d,moves:u,finding:p,link:f})=>o("tr",{children:[o("th",{scope:"row",children:[o("strong",{children:l})," ",o("small",{children:d?"in the paper's reading":"left open by the text"}),o("p",{children:[h," ",o("cite",{children:c})]})]}),o("td",{class:"moves",children:u}),o(ys,{finding:p,open:()=>t(f),about:`${l}, off and on`})]},a))})]}),r.length>0&&o("p",{class:"hint",children:["These change nothing here: ",r.join(" \xB7 "),"."]})]})}function vs({outcome:e,watch:t}){let s=(n,i)=>i&&o(ys,{finding:i,open:()=>t(i.link),about:`${i.what}, ${n.toLowerCase()}`});return o("section",{class:"checks",children:[o("h3",{children:"Every check"}),o("table",{children:[o("caption",{children:"Changes are paired by seed, with 95% intervals. A claim takes its weakest check's verdict."}),o("thead",{children:o("tr",{children:[o("th",{children:"Check"}),o("th",{children:"Printed"}),o("th",{children:Z.equal}),o("th",{children:Z.paper})]})}),o("tbody",{children:e.findings.map((n,i)=>o("tr",{children:[o("th",{scope:"row",children:n.what}),o("td",{children:n.printed}),s(Z.equal,n),s(Z.paper,e.paper.findings[i])]},i))})]})]})}function ys(e){return o("td",{class:"result",children:[o("span",{class:"measured",children:e.finding.measured}),o(ee,{verdict:e.finding.verdict}),o("button",{type:"button",class:"plain","aria-label":`Watch: ${e.about}`,onClick:e.open,children:[o(k,{name:"play"}),"Watch"]})]})}var Jn="ncl-success";function Xn({run:e,editor:t,batches:s,onClose:n}){let{papers:i}=s,[r,a]=[g(i.shelf),g(i.verdicts)],[l,h]=[g(i.chosen)||Jn,g(i.supplied)],c=g(e.setup)?.trace?t.file:null;F(()=>{h&&h.file!==c&&i.supply(null,"")},[i,h,c]);let d=({recorded:v})=>a.get(v.outcome.id)??v,u=r.flatMap(({claims:v})=>v).find(v=>d(v).outcome.id===l),p=u&&d(u).outcome,f=O(null),m=v=>{t.apply({kind:"link",link:v}).then(n)},b=v=>{i.chosen.value=v,f.current?.scrollTo(0,0),f.current?.scrollIntoView({block:"nearest"})};return o(R,{kind:"workspace",title:"Papers",about:"Each published claim, run twice: with equal powers for every scheme, and as its paper says.",onClose:n,children:[o("nav",{class:"plan claims","aria-label":"Claims",children:r.map(({title:v,authors:A,claims:I})=>o("section",{children:[o("h3",{children:v}),o("p",{class:"hint",children:A}),I.map(d).map(({outcome:{id:D,title:S,verdict:M,paper:E}})=>o("button",{id:`claim-${D}`,type:"button","aria-current":D===l,onClick:()=>b(D),children:[S,o("small",{children:["Equal ",o(ee,{verdict:M})," Paper ",o(ee,{verdict:E.verdict})]})]},D))]},v))}),o("section",{ref:f,class:"results claim","aria-label":"The claim",children:[o(ve,{pool:i.pool}),u&&p&&o(P,{children:[o("blockquote",{children:[o("h3",{children:p.title}),p.printed," ",o("cite",{children:p.source})]}),o(ws,{judged:d(u),fault:i.pool.fault}),o(bs,{outcome:p,watch:m}),o(vs,{outcome:p,watch:m}),o(gs,{papers:i,claim:u,file:c})]})]})]})}var qn=()=>import(ue("coding.js"));function zn(e){let{run:t,editor:s,workshop:n,batches:i}=e,[r,a,l]=[g(s.writing),g(n.refusal),g(t.trouble)],[h,c]=[g(t.setup),g(n.isAhead)],d=g(i.homework.challenge),u=(a??(l?.is_fault?l.words:null))?.replace(/^policy: /,""),p=()=>{s.writing.value=null},f=r==="vs.policy"&&h?.comparison?` of side ${ge[1]}`:"";return o("section",{class:"policy card","aria-label":"Policy","aria-busy":c,children:[o("div",{class:"actions",children:[o("h2",{children:["Policy",f]}),o(Gn,{...e}),o(T,{icon:"save",label:"Save the policy",onClick:()=>$("policy.rhai",new Blob([n.draft.value]))}),o(T,{icon:"close",label:"Close the policy",onClick:p})]}),d&&o("details",{class:"challenge",open:!0,children:[o("summary",{children:d.title}),o("p",{children:d.brief}),o("dl",{children:[o("dt",{children:"Goal"}),o("dd",{children:d.goal}),o("dt",{children:"Budget"}),o("dd",{children:d.budget})]})]}),o(Vn,{...e,fault:u??null}),o("div",{class:"outcome",children:[u?o(B,{text:`${u.replace(/^./,m=>m.toUpperCase())}${a?" (The stage keeps the run from before.)":""}`}):o(Hn,{...e}),d&&o(K,{name:"Score",batches:i,layout:e.layout})]})]})}function Gn({workshop:e,editor:t,batches:{homework:s}}){let[n,i]=[gt(xt,[]),O(null)],r=g(s.challenge),a=({currentTarget:h})=>{let{value:c}=h;h.value="";let[d,u]=[Xe[Number(c)],n.find(({name:p})=>p===c)];c==="file"?i.current?.click():d?e.apply(d):s.take(u??null)},l=async({currentTarget:h})=>{let[c]=h.files??[];c&&c.size>1e5?t.refusal.value=`${c.name} is too large for a policy.`:c?.name.endsWith(".toml")?await s.open(c):c&&await e.apply(await c.text()),h.value=""};return o(P,{children:[o("select",{"aria-label":"Start from",onChange:a,children:[o("option",{value:"",children:"Start from\u2026"}),o("optgroup",{label:"Examples",children:Xe.map((h,c)=>o("option",{value:c,children:Et(h)},h))}),o("optgroup",{label:"Challenges",children:[n.map(({name:h,title:c})=>o("option",{value:h,children:c},h)),r&&o("option",{value:"leave",children:"Leave the challenge"})]}),o("option",{value:"file",children:"A policy or a challenge in a file\u2026"})]}),o("input",{ref:i,type:"file",accept:".rhai,.toml,.txt",hidden:!0,onChange:l})]})}function Vn({workshop:e,fault:t}){let s=O(null),[[n,i],r]=C([null,null]),a=g(e.draft);return j(()=>{let l=qn().then(({openCode:h})=>{let c=d=>e.type(d);return s.current&&h(s.current,e.draft.value,yt(),c)});return l.then(h=>r([h,null]),h=>r([null,`The editor could not be loaded: ${_(h)}`])),()=>{l.then(h=>h?.close(),String)}},[e]),j(()=>n?.write(e.draft.value),[n,a,e]),j(()=>{let[,l,h=""]=t?.match(/line (\d+): (.*)/s)??[];n?.mark(l?{line:Number(l),message:h}:null)},[n,t]),o("div",{class:"code",ref:s,children:o(B,{text:i})})}function Hn({run:e,editor:t,workshop:s}){let[n,i]=[g(e.setup),g(e.sides)],r=t.writing.value==="vs.policy";if(s.running==="none")return o("p",{children:["This scene does not run the policy."," ",o("button",{type:"button",onClick:()=>s.apply(),children:"Run it here"})]});let a=n?.notes.filter(h=>/policy|script/.test(h))??[],l=i[Number(r)]?.metrics.find(([{key:h}])=>h==="moved_mb")?.[1];return o("p",{children:[a.join(" ")||"Each change re-runs this moment. Pick a node to see its decisions."," ",o("strong",{children:["Data moved so far: ",l]})]})}function Un({workshop:e,player:t,batches:s,onClose:n}){let{homework:i}=s,[r,a]=[g(i.board),g(i.pool.fault)],{title:l="",seeds:h,name:c,text:d=""}=i.challenge.value??{};j(()=>(t.play(!1),i.score(e.draft.value),()=>i.pool.cancel()),[i,t,e]);let[u=[],...p]=r?.table??[],f=r?.error??a,m=!f&&(!r||r.done<r.runs);return o(R,{kind:"sheet score",title:l,about:`Means over ${h} seeds of the challenge's own scenario, with 95% intervals. The sliders play no part.`,onClose:n,children:[o(B,{text:f}),r&&!f&&o(P,{children:[o("dl",{children:["goal","budget"].map(b=>o("div",{children:[o("dt",{children:b==="goal"?"Goal":"Budget"}),o("dd",{children:r.brief[b]})]},b))}),o("table",{"aria-busy":m,children:[o("thead",{children:o("tr",{children:u.map(b=>o("th",{children:b},b))})}),o("tbody",{children:p.map(([b,...v],A)=>o("tr",{"data-role":r.roles[A],children:[o("th",{scope:"row",children:b}),v.map((I,D)=>o("td",{children:I},D))]},b))})]})]}),o("div",{class:"line",children:[o("button",{type:"button",onClick:()=>$(`${c||"challenge"}.toml`,new Blob([d])),children:[o(k,{name:"save"}),"Save the challenge"]}),o("p",{role:"status",children:m&&r&&`${r.done} of ${r.runs} runs`})]})]})}var Kn={node:{title:"Nodes",one:"node",columns:[[1,"Name"],[4,"Buffer","as the slider"]],nodes:0},edge:{title:"Edges",one:"edge",columns:[[1,"Node"],[2,"Meets"],[3,"Every"]],nodes:2},meet:{title:"Single meetings",one:"meeting",columns:[[1,"Node"],[2,"Meets"],[3,"At"],[4,"For","5min"]],nodes:2},item:{title:"Items",one:"item",columns:[[1,"Source"],[2,"Size"],[3,"Popularity rank"]],nodes:1}};function ks({kind:e,strokes:t,player:s}){let n=ne(t),i=n.flatMap((a,l)=>n.slice(0,l).map(h=>[h,a])),r=String(t.filter(([a])=>a==="item").length+1);return{node:[""],edge:i.find(a=>!Bt(t,a))?.concat("1h"),meet:i[0]?.concat(_t(s.view.time)),item:n[0]===void 0?void 0:[n[0],"100MB",r]}[e]}function ce(e){let{kind:t,strokes:s,editor:n}=e,[{title:i,one:r,columns:a,nodes:l},h]=[Kn[t],ne(s)],c=[...s.entries()].filter(([,[u]])=>u===t),d=([u,p],f)=>o("div",{class:"stroke",children:[t==="item"&&o("b",{children:f+1}),a.map(([m,b,v])=>{let A={label:`${r} ${f+1}: ${b}`,value:p[m]??"",set:I=>V(n,p.with(m,I),u)};return m<=l?o(at,{...A,names:h},m):o(it,{...A,placeholder:v},m)}),o(T,{icon:"close",label:`Remove ${r} ${f+1}`,onClick:()=>V(n,[],u)})]},f);return o("section",{"aria-label":i,children:[o("div",{class:"actions",children:[o("h3",{children:i}),o(T,{icon:"plus",label:`Add ${/^[aeiou]/.test(r)?"an":"a"} ${r}`,disabled:!ks(e),onClick:()=>V(n,[t,...ks(e)??[]])})]}),c.length>0&&o("div",{class:`stroke headings ${t}`,"aria-hidden":"true",children:a.map(([u,p])=>o("span",{children:p},u))}),c.map(d)]})}function it({label:e,value:t,set:s,placeholder:n}){let i=O(null);return F(()=>{i.current&&(i.current.value=t)},[t]),o("input",{ref:i,type:"text","aria-label":e,placeholder:n,autocapitalize:"off",onChange:({currentTarget:r})=>s(r.value.trim())})}function at({label:e,value:t,set:s,names:n}){return o("select",{"aria-label":e,value:t,onChange:({currentTarget:i})=>s(i.value),children:n.map(i=>o("option",{value:i,children:i},i))})}function Zn(e){let{run:t,player:s,editor:n,layout:i,batches:r}=e,[a,l]=[g(t.setup),g(i.drawing)];if(!a?.strokes||!l)return null;let{strokes:h,reverts:c}=a,d=(p,f)=>o(T,{icon:p?"redo":"undo",label:f,disabled:!c[Number(p)],onClick:()=>n.apply({kind:"revert",again:p})}),u={strokes:h,editor:n,player:s};return o("section",{class:"board card","aria-label":"Whiteboard",children:[o("div",{class:"actions",children:[o("h2",{children:"Whiteboard"}),d(!1,"Undo"),d(!0,"Redo"),o(T,{icon:"close",label:"Stop drawing",onClick:()=>i.draw(!1)})]}),o(Yn,{...e}),o("div",{class:"lists",children:[o(ce,{kind:"node",...u}),o(ce,{kind:"edge",...u}),o(ce,{kind:"meet",...u}),o(ce,{kind:"item",...u}),o(Qn,{...e,strokes:h}),o(Pt,{...e}),o(to,{...e,strokes:h}),o(K,{name:"As text",batches:r,layout:i})]})]})}function Yn({run:e}){let{view:t,selected:s}=g(e.readout)??{},n={network:s?`Tap another node to join it to ${s.name}.`:"Tap the board for a node, or two nodes for an edge. Drag a node to move it.",time:s?`Tap the lane of the node that meets ${s.name} at this moment.`:"Tap a lane at a moment, and then another lane, to place a meeting."};return o("p",{class:"hint",children:n[t??""]??"Draw in the Network view or the Time view."})}function Qn({run:e,player:t,editor:s,strokes:n}){let[i,r]=[ne(n),n.filter(([p])=>p==="item")],[[a,l],h]=C(["",0]),c=i.includes(a)?a:i.at(-1)??"",d=r[l]?l:0;if(r.length===0)return null;let u=(p,f)=>o("button",{type:"button",onClick:()=>{t.pick({item:d}),s.apply({kind:"intervene",deed:f})},children:[o(k,{name:"plus"}),p]});return o("fieldset",{children:[o("legend",{children:["At ",o(eo,{run:e})]}),o("div",{class:"stroke",children:[o("select",{"aria-label":"Item to request or update",value:d,onChange:({currentTarget:p})=>h([c,p.selectedIndex]),children:r.map((p,f)=>o("option",{value:f,children:["Item ",f+1]},f))}),u("Update",{verb:"publish",item:d})]}),o("div",{class:"stroke",children:[o(at,{label:"Requester",names:i,value:c,set:p=>h([p,d])}),u("Request",{verb:"request",item:d,node:c})]})]})}function eo({run:e}){return o(P,{children:g(e.readout)?.clock})}function to({editor:e,strokes:t}){let s=(...r)=>{let a=t.findIndex(l=>r.every((h,c)=>l[c]===h));return a<0?null:a},n=(r,a)=>{let l=s("placed",r);return o("label",{children:[o("input",{type:"checkbox",checked:l===null,onChange:()=>V(e,l===null?["placed",r]:[],l)}),a]})},i=s("length");return o("fieldset",{children:[o("legend",{children:"The run"}),o("div",{class:"stroke",children:[o("span",{children:"Lasts"}),o(it,{label:"Length of the run",value:t[i??-1]?.[1]??"",placeholder:"12h",set:r=>V(e,r?["length",r]:[],i)})]}),n("meetings","Edges also meet by chance"),n("requests","Nodes also request by chance")]})}var lt=["draw","do"];function so(e){try{return decodeURIComponent(e)}catch{return e}}function no(e){let s=e.slice(e.indexOf("#")+1).split("&").map(a=>a.split(/=(.*)/s).map(so)),n=([a="",l=""])=>`${/^[\w.]+$/.test(a)?a:JSON.stringify(a)} = ${a==="v"?l:JSON.stringify(l)}
`,i=a=>{let h=s.filter(([c])=>c===a).map(([,c=""])=>c).map(c=>`  ${JSON.stringify(c)},
`);return h.length>0||a==="draw"?`${a} = [
${h.join("")}]
`:""};return[...s.filter(([a=""])=>a&&!lt.includes(a)).map(n),...lt.map(i)].join("")}function oo(e){let t=([s,n])=>{if(Array.isArray(n)&&lt.includes(s))return n.flatMap(r=>t([s,r]));if(typeof n=="object"&&n&&!Array.isArray(n)&&!(n instanceof Date))return Object.entries(n).flatMap(([r,a])=>t([`${s}.${r}`,a]));let i=encodeURIComponent(String(n)).replaceAll("%3A",":");return[`${encodeURIComponent(s)}=${i}`]};return`#${Object.entries(Pe(e)).flatMap(t).join("&")}`}function ro({run:e,editor:t,onClose:s}){let n=t.broken.value,[i,r]=C(()=>no(n?.link??e.setup.value?.spelled??"")),[a,l]=C(n?.message??null);return o(R,{kind:"sheet sketch-text",title:"The sketch as text",about:"Change it here, or save it for driftcache run. Places go from 0 to 100.",onClose:s,children:[o(B,{text:a}),o("textarea",{"aria-label":"The sketch in TOML",spellcheck:!1,value:i,onInput:({currentTarget:c})=>r(c.value)}),o("p",{children:[o("code",{children:"node:NAME:X:Y"}),", ",o("code",{children:"edge:A:B:EVERY"}),", ",o("code",{children:"meet:A:B:TIME"}),","," ",o("code",{children:"item:SOURCE:SIZE:RANK"}),", ",o("code",{children:"length:TIME"})]}),o("div",{class:"line",children:[o("button",{type:"button",class:"primary",onClick:async()=>{try{let c=oo(i);await t.apply({kind:"link",link:c})?s():l(t.refusal.value??"it names a trace, which a sketch does not need")}catch(c){l(_(c))}},children:"Run it"}),o("button",{type:"button",onClick:()=>$("sketch.toml",new Blob([i])),children:[o(k,{name:"save"}),"Save it"]})]})]})}var io="http://www.w3.org/2000/svg";var $e=class extends Path2D{data;constructor(t){super(t),this.data=t}},N=(...e)=>e.map(t=>Number(t.toFixed(2))).join(" ");function ht(e,t={}){let s=document.createElementNS(io,e);for(let[n,i]of Object.entries(t))i!==!1&&s.setAttribute(n,typeof i=="number"?N(i):i);return s}var Me=class{fillStyle="#000";strokeStyle="#000";lineWidth=1;lineCap="round";globalAlpha=1;font="";textAlign="left";canvas;#s;#t=new OffscreenCanvas(1,1).getContext("2d");#e;#i=[];#o=[];#n="";#r=[0,0];#a=0;constructor(t,s,n){let i={"stroke-linecap":"round","stroke-linejoin":"round"};this.canvas=ht("svg",{viewBox:N(0,0,t,s),...i}),[this.#e,this.#s]=[this.canvas,n]}setTransform(){}save(){let{fillStyle:t,strokeStyle:s,lineWidth:n,globalAlpha:i,font:r}=this,[a,l]=[this.#e,this.#o];this.#i.push(()=>{Object.assign(this,{fillStyle:t,strokeStyle:s,lineWidth:n,globalAlpha:i,font:r}),[this.#e,this.#o]=[a,l]})}restore(){this.#i.pop()?.()}translate(t,s){this.#e=this.#c("g",{transform:`translate(${N(t,s)})`})}clip(){let t=`${this.#s}-${this.#a++}`;this.#c("clipPath",{id:t}).append(ht("path",{d:this.#n})),this.#e=this.#c("g",{"clip-path":`url(#${t})`})}setLineDash(t){this.#o=t}beginPath(){this.#n=""}closePath(){this.#n&&(this.#n+="Z")}moveTo(t,s){this.#l("M",t,s)}lineTo(t,s){this.#l(this.#n?"L":"M",t,s)}quadraticCurveTo(t,s,n,i){this.#l(`Q${N(t,s)} `,n,i)}rect(t,s,n,i){this.#n+=`M${N(t,s)}h${N(n)}v${N(i)}h${N(-n)}Z`}arc(t,s,n,i,r){for(let a of[i,(i+r)/2,r]){let l=[t+n*Math.cos(a),s+n*Math.sin(a)];a===i?this.lineTo(...l):this.#l(`A${N(n,n)} 0 0 1 `,...l)}}arcTo(t,s,n,i,r){let a=Math.atan2(this.#r[1]-s,this.#r[0]-t),l=Math.atan2(i-s,n-t),[h,c]=[Math.sin(l-a),Math.cos(l-a)],d=Math.abs(h)<1e-6?0:r*(1+c)/Math.abs(h);this.lineTo(t+d*Math.cos(a),s+d*Math.sin(a));let u=`A${N(r,r)} 0 0 ${+(h<0)} `;d>0&&this.#l(u,t+d*Math.cos(l),s+d*Math.sin(l))}fill(t){let s=t?.data??this.#n;s&&this.#h("path",{d:s,fill:this.fillStyle})}stroke(t){let s=t?.data??this.#n,n=this.#o.length>0&&N(...this.#o),i=this.lineCap!=="round"&&this.lineCap;s&&this.#h("path",{d:s,...this.#d(),"stroke-dasharray":n,"stroke-linecap":i})}fillRect(t,s,n,i){n>0&&i>0&&this.#h("rect",{x:t,y:s,width:n,height:i,fill:this.fillStyle})}measureText(t){return this.#t&&(this.#t.font=this.font),{width:this.#t?.measureText(t).width??0}}fillText(t,s,n){this.#u(t,s,n,{fill:this.fillStyle})}strokeText(t,s,n){this.#u(t,s,n,this.#d())}drawImage(t,s,n,i,r){for(let[a,l]of Object.entries({x:s,y:n,width:i,height:r}))t.setAttribute(a,N(l));this.#e.append(t)}#l(t,s,n){this.#n+=t+N(s,n),this.#r=[s,n]}#d(){return{fill:"none",stroke:this.strokeStyle,"stroke-width":this.lineWidth}}#u(t,s,n,i){let[,r="",a="",l=""]=/^(\d+) ([\d.]+)px (.*)/.exec(this.font)??[],h={"font-family":l,"font-size":a,"font-weight":r},c={center:"middle",right:"end"}[this.textAlign]??"start",d={x:s,y:n+.35*Number(a),"text-anchor":c},u=t.replace(/[\p{Cc}\uFFFE\uFFFF]/gu,"\uFFFD");this.#h("text",{...d,...h,...i}).textContent=u}#h(t,s){return this.#c(t,{...s,opacity:this.globalAlpha<1&&this.globalAlpha})}#c(t,s){return this.#e.appendChild(ht(t,s))}};var[z,De]=[1024,576],Oe=1.875,G=22,[ct,Le]=[82,420],[ao,Ie]=[21,18];function Ss({stages:e,sides:t}){for(let s of e)s.resize(z/t.value.length,Le)}function As(e,t,s){let n=(...r)=>new Me(...r),{canvas:i}=Ts(e,t,s,n,1);return i.setAttribute("width",String(z*Oe)),i.setAttribute("height",String(De*Oe)),new XMLSerializer().serializeToString(i)}function Cs(e,t,s){let n=new Map,i=(r,a,l)=>{let h={width:r*s,height:a*s},c=n.get(l)??Object.assign(document.createElement("canvas"),h).getContext("2d",{willReadFrequently:!0});if(!c)throw new Error("the browser has no canvas to spare");return n.set(l,c),c};return r=>Ts(e,t,r,i,s)}var Es=e=>getComputedStyle(document.documentElement).getPropertyValue(`--${e}`);function te(e,t,s,n){e.font=`${t} ${s}px Inter, system-ui, sans-serif`,e.fillStyle=Es(n)}function Ts(e,t,s,n,i){let[r,a,l]=[n(z,De,"slide"),e.sides.value,e.setup.value],h=z/a.length;r.setTransform(i,0,0,i,0,0),Object.assign(r,{textAlign:"left",textBaseline:"middle",lineCap:"round",lineJoin:"round"}),r.fillStyle=Es("paper"),r.fillRect(0,0,z,De);for(let[c,{narration:d,effect:u,inspection:p}]of a.entries()){let f=n(h,Le,`side-${c}`);e.stages[c]?.draw(f,i,t,s.now===void 0,s.now),r.drawImage(f.canvas,c*h,ct,h,Le);let m=l?.comparison?.sides[c],b=[s.title,m&&`${ge[c]}: ${Tt(m)}`].filter(Boolean),{headline:v,equation:A,source:I}=d?.explanation??{},D=[b.join(" \xB7 "),v??u?.sentence??p.caption,[A,I].filter(Boolean).join(" \xB7 ")];ho(r,D.filter(Boolean),c*h+G,h-2*G)}return co(r,a),po(r,a,l?.network??""),r}function lo(e,t,s){let n=[];for(let i of t.split(" ")){let r=`${n.at(-1)} ${i}`;n.length>0&&e.measureText(r).width<=s?n.splice(-1,1,r):n.push(i)}return n}function ho(e,t,s,n){let i=h=>t.flatMap((c,d)=>{let u=d===0?{weight:620,size:h}:{weight:450,size:.8*h};return te(e,u.weight,u.size,"ink"),lo(e,c,n).map(p=>({line:p,...u}))}),r=h=>i(h).reduce((c,d)=>c+1.25*d.size,0),a=[22,20,18,16,14,12].find(h=>r(h)<=ct-12)??10,l=12;for(let{line:h,weight:c,size:d}of i(a))te(e,c,d,"ink"),e.fillText(h,s,l+.625*d),l+=1.25*d}function co(e,t){let s=document.body.appendChild(document.createElement("div"));s.hidden=!0,We(o(Rt,{sides:t,readout:t[0]}),s);let[n,i]=[G,ct+Le+4];for(let r of s.querySelectorAll("svg")){let a=r.nextElementSibling?.textContent??"";te(e,450,14,"muted");let l=Ie+4+e.measureText(a).width;n+l>z-G&&([n,i]=[G,i+ao]),e.fillText(a,n+Ie+4,i+Ie/2),e.save(),e.translate(n,i),uo(e,r),e.restore(),n+=l+14}We(null,s),s.remove()}function uo(e,t){let{fill:s,fillOpacity:n,stroke:i,strokeWidth:r,strokeDasharray:a}=getComputedStyle(t),l=new $e(t.querySelector("path")?.getAttribute("d")??"");te(e,650,14,"ink"),t.textContent&&e.fillText(t.textContent,4,Ie/2),[e.fillStyle,e.globalAlpha]=[s,Number(n)],s!=="none"&&e.fill(l),[e.strokeStyle,e.lineWidth,e.globalAlpha]=[i,Number.parseFloat(r),1],e.setLineDash(a.match(/[\d.]+/g)?.map(Number)??[]),i!=="none"&&e.stroke(l)}function po(e,t,s){let n=(t[0]?.charts??[]).flatMap(({title:h,is_headline:c},d)=>{let u=t.map(({charts:p})=>p[d]?.value);return c?[`${h} ${u.join(" against ")}`]:[]}),[i,r]=[[t[0]?.clock,...n].join(" \xB7 "),De-16];te(e,600,14,"ink"),e.fillText(i,G,r);let a=z-3*G-e.measureText(i).width,l=`Driftcache \xB7 ${s}`;for(let h of[12,11,10,9,8])if(te(e,450,h,"muted"),e.measureText(l).width<=a)break;e.textAlign="right",e.fillText(l,z-G,r)}var de=25,xs=1e3/de,[fo,dt]=[9,25],Ne=class{run;#s;#t;#e;#i;#o=()=>{};constructor(t,s,n){[this.run,this.#s,this.#t]=[t.twin(),t,s];let i=t.link.value;this.#e=n?[{kind:"trace",name:n.name,link:i,options:[]},n]:[{kind:"link",link:i},void 0],this.#i=new Promise((r,a)=>{this.#o=a}),this.#i.catch(()=>{}),this.run.fault.watch(r=>this.#o(new Error(`the simulation stopped (${r})`))),Ss(this.run),this.#n()}close(){this.#o(new Error("it was stopped")),this.run.stop()}async*moment(){yield[{},1]}async*steps(t){yield[{},0],await this.#r(...this.#e);let{step:s,time:n}=this.#t,i={...this.#t,step:null,time:s===null?n:n-.001};for(let r=0;r<t;){if(await this.#a(i,"next"),!this.run.stepped)return;i=this.run.stepped,s!==null&&i.time<=n&&(i.step??0)<=s||(yield[{},++r/t])}}async*stretch(t,s){await this.#r(...this.#e);let n=((this.run.setup.value?.span.end??0)-this.#t.time)/s,i=Math.max(Math.round(Math.min(t,n)*de),1);for(let r=0;r<i;r++){let a=this.#t.time+r*s/de;await this.#a({...this.#t,time:a,step:null,effect:!1}),yield[{now:r*xs},(r+1)/i]}}async*sweep({key:t,label:s,slider:n,view:i}){await this.#r(...this.#e);let[r,a,l]=n??[0,0,1],h=Math.min(Math.round((a-r)/l)+1,fo),c={...this.#t,name:i??this.#t.name,step:null,effect:!1};for(let d=0;d<h;d++){let u=r+l*Math.round((a-r)*d/(h-1)/l);await this.#r({kind:"slide",key:t,position:u}),await this.#a(c);let p=this.run.setup.value?.groups[0]?.controls.find(f=>f.key===t);for(let f=d*dt;f<(d+1)*dt;f++)yield[{title:`${s} = ${p?.text}`,now:f*xs},(f+1)/(h*dt)]}}#n(){for(let t of this.run.stages)t.follow(this.#s.stages[0])}async#r(t,s){let n=await Promise.race([this.#i,this.run.edit(t,this.#t,s)]);if(n.kind==="refused")throw new Error(n.message);if(n.kind==="needs")throw new Error(`it needs ${n.name}`)}async#a(t,s=null){this.run.ask({view:t,step:s,readout:!0,why:t.request!==null}),await Promise.race([this.#i,this.run.answered.next()]),this.#n()}};var Ps=()=>import(ue("encoders.js"));async function mo({run:e},t,s,n){let i=Cs(e,n,s==="GIF"?1:Oe);if(s==="GIF"||s==="Video"){let a=async function*(){for await(let c of t)yield i(c)},{gif:l,video:h}=await Ps();return(s==="GIF"?l:h)(a(),de)}let r=[];for await(let a of t){let l=s==="SVG"?we(As(e,n,a)):await new Promise(h=>i(a).canvas.toBlob(h));if(!l)throw new Error("the browser could not write the picture");r.push([`step-${String(r.length).padStart(2,"0")}.${s.toLowerCase()}`,l])}return r.length===1&&r[0]?r[0][1]:(await Ps()).zip(r)}function go({run:e,player:t,editor:s,theme:n,onClose:i}){let r=g(e.setup)?.groups[0]?.controls.filter(S=>S.slider&&!S.idle),[a,l]=C({steps:"10",seconds:"6",key:r?.[0]?.key??""}),[[h,c],[d,u]]=[C(null),C("")],p=O(null),f=()=>{p.current?.close(),p.current=null,c(null)};F(()=>(t.play(!1),()=>p.current?.close()),[t]);let m=async(S,M)=>{let E=new Ne(e,t.view,e.setup.value?.trace?s.file:null);p.current=E,c(0),u("");let y=async function*(){for await(let[x,se]of M(E)){if(p.current!==E)throw new Error("it was stopped");c(se),yield x,await new Promise(ut=>setTimeout(ut))}};try{let x=await mo(E,y(),S,n.palette.value);$(`driftcache.${/\/(\w+)/.exec(x.type)?.[1]}`,x)}catch(x){p.current===E&&u(`The file could not be made: ${_(x)}`)}p.current===E&&f()},b=(S,M,E)=>o("div",{class:"line",children:M.map(y=>o("button",{type:"button","aria-label":`${S} as ${y}`,disabled:h!==null,onClick:()=>m(y,E),children:[o(k,{name:"save"}),y]},y))}),v=(S,M,E)=>o("select",{"aria-label":M,value:a[S],onChange:({currentTarget:y})=>l({...a,[S]:y.value}),children:E.map(([y,x=y])=>o("option",{value:y,children:x},y))}),A=(...S)=>S.map(M=>[String(M)]),[I,D]=[r?.find(({key:S})=>S===a.key),t.speed.value];return o(R,{kind:"sheet slides",title:"For slides",about:"Each has its caption and legend. A GIF is 1024 pixels wide, and the rest 1920.",onClose:i,children:[o(B,{text:d}),o("div",{class:"exports",children:[o("p",{children:"This moment"}),b("This moment",["PNG","SVG"],S=>S.moment()),o("p",{children:["This moment and up to ",v("steps","Steps",A(5,10,20,40,80))," narrated steps"]}),b("The steps",["PNG","SVG"],S=>S.steps(Number(a.steps))),o("p",{children:["The next ",v("seconds","Seconds",A(2,4,6,10,20,30))," seconds of play, at \xD7",D]}),b("The stretch",["GIF","Video"],S=>S.stretch(Number(a.seconds),D)),I&&o(P,{children:[o("p",{children:["This moment, as"," ",v("key","Slider",r?.map(({key:S,label:M})=>[S,M])??[])," goes from end to end"]}),b("The sweep",["GIF","Video"],S=>S.sweep(I))]})]}),h!==null&&o("div",{class:"line working",children:[o("progress",{"aria-label":"Making the file",value:h}),o("button",{type:"button",onClick:f,children:"Stop"})]})]})}function wo({onClose:e}){let t=(s,n)=>o("section",{"aria-label":s,tabIndex:0,children:[o("h3",{children:s}),o("dl",{children:n.map(([i,r])=>o("div",{children:[o("dt",{children:i}),o("dd",{children:r})]},i))})]});return o(R,{kind:"sheet",title:"Help",about:"Tab reaches every control.",onClose:e,children:o("div",{class:"halves",children:[t("Keys",$t),t("Glossary",Object.entries(St))]})})}export{Zn as Board,Bs as Distributions,rn as ExperimentsDialog,wo as Help,dn as LessonCard,Ln as Lessons,Xn as PapersDialog,zn as PolicyPanel,Rs as Reading,Un as Score,en as Share,ro as SketchText,go as Slides,_s as Tables,In as resumeLesson};
/*! Bundled license information:

smol-toml/dist/error.js:
smol-toml/dist/primitive.js:
smol-toml/dist/date.js:
smol-toml/dist/extract.js:
smol-toml/dist/util.js:
smol-toml/dist/struct.js:
smol-toml/dist/parse.js:
smol-toml/dist/stringify.js:
smol-toml/dist/index.js:
  (*!
   * Copyright (c) Squirrel Chat et al., All rights reserved.
   * SPDX-License-Identifier: BSD-3-Clause
   *
   * Redistribution and use in source and binary forms, with or without
   * modification, are permitted provided that the following conditions are met:
   *
   * 1. Redistributions of source code must retain the above copyright notice, this
   *    list of conditions and the following disclaimer.
   * 2. Redistributions in binary form must reproduce the above copyright notice,
   *    this list of conditions and the following disclaimer in the
   *    documentation and/or other materials provided with the distribution.
   * 3. Neither the name of the copyright holder nor the names of its contributors
   *    may be used to endorse or promote products derived from this software without
   *    specific prior written permission.
   *
   * THIS SOFTWARE IS PROVIDED BY THE COPYRIGHT HOLDERS AND CONTRIBUTORS "AS IS" AND
   * ANY EXPRESS OR IMPLIED WARRANTIES, INCLUDING, BUT NOT LIMITED TO, THE IMPLIED
   * WARRANTIES OF MERCHANTABILITY AND FITNESS FOR A PARTICULAR PURPOSE ARE
   * DISCLAIMED. IN NO EVENT SHALL THE COPYRIGHT HOLDER OR CONTRIBUTORS BE LIABLE
   * FOR ANY DIRECT, INDIRECT, INCIDENTAL, SPECIAL, EXEMPLARY, OR CONSEQUENTIAL
   * DAMAGES (INCLUDING, BUT NOT LIMITED TO, PROCUREMENT OF SUBSTITUTE GOODS OR
   * SERVICES; LOSS OF USE, DATA, OR PROFITS; OR BUSINESS INTERRUPTION) HOWEVER
   * CAUSED AND ON ANY THEORY OF LIABILITY, WHETHER IN CONTRACT, STRICT LIABILITY,
   * OR TORT (INCLUDING NEGLIGENCE OR OTHERWISE) ARISING IN ANY WAY OUT OF THE USE
   * OF THIS SOFTWARE, EVEN IF ADVISED OF THE POSSIBILITY OF SUCH DAMAGE.
   *)
*/
