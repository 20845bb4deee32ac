// A section of the page that holds a drawing: fitting it to the window, zooming, and downloading.

const ZOOM_STEP = 1.4, LARGEST_SCALE = 4;

class Picture {
  constructor(section, fileName) {
    this.section = section;
    this.holder = section.querySelector(".drawing");
    section.querySelector("h2").append(document.getElementById("tools").content.cloneNode(true));
    const actions = {
      download: () => this.download(fileName()),
      "zoom-out": () => this.zoomBy(1 / ZOOM_STEP),
      "zoom-in": () => this.zoomBy(ZOOM_STEP),
      scale: () => this.zoomTo(1),
      fit: () => this.fit(),
    };
    for (const [name, action] of Object.entries(actions)) section.querySelector(`button.${name}`).addEventListener("click", action);
    this.holder.addEventListener("wheel", event => this.onWheel(event), { passive: false });
  }

  // `draw` takes the width that there is room for, and gives an `svg` and the `rootX` in it. Null hides the section.
  show(draw, view) {
    this.draw = draw;
    this.section.hidden = !draw;
    this.section.classList.toggle("right-to-left", view.rightToLeft);
    this.svg = null;
    this.holder.replaceChildren();
    this.fit();
  }

  get room() {
    return this.section.clientWidth;
  }

  get fittingScale() {
    return Math.min(1, this.room / this.width);
  }

  fit() {
    if (!this.draw) return;
    if (!this.svg || this.drawnFor !== this.room) {
      this.drawnFor = this.room;
      ({ svg: this.svg, rootX: this.rootX } = this.draw(this.room));
      this.width = Number(this.svg.getAttribute("width"));
      this.height = Number(this.svg.getAttribute("height"));
      this.holder.replaceChildren(this.svg);
    }
    this.setScale(this.fittingScale);
  }

  onResize() {
    if (!this.draw) return;
    if (this.isZoomed && this.scale > this.fittingScale) this.setScale(this.scale);
    else this.fit();
  }

  setScale(scale) {
    this.scale = scale;
    this.isZoomed = scale > this.fittingScale;
    this.holder.classList.toggle("zoomed", this.isZoomed);
    this.svg.style.width = `${this.width * scale}px`;
    this.svg.style.height = `${this.height * scale}px`;
    this.section.querySelector(".scale").textContent = `${Math.max(1, Math.round(100 * scale))}%`;
  }

  zoomBy(factor, point) {
    this.zoomTo(this.scale * factor, point);
  }

  // What is under the pointer, at `point` in the window, stays there.
  zoomTo(scale, point) {
    if (!this.draw) return;
    const { x, y } = point ?? this.restingPoint();
    const before = this.svg.getBoundingClientRect(), oldScale = this.scale;
    this.setScale(Math.max(this.fittingScale / 2, Math.min(LARGEST_SCALE, scale)));
    const after = this.svg.getBoundingClientRect(), growth = this.scale / oldScale;
    // A root at the very edge would be cut off as it grows, so without a pointer the resting point moves to the middle.
    const targetX = point ? x : this.holder.getBoundingClientRect().left + this.holder.clientWidth / 2;
    this.holder.scrollBy(after.left + (x - before.left) * growth - targetX, after.top + (y - before.top) * growth - y);
  }

  // The root while it is in sight, else the middle of what the reader has scrolled to.
  restingPoint() {
    const frame = this.holder.getBoundingClientRect();
    const root = this.svg.getBoundingClientRect().left + this.rootX * this.scale;
    const middle = (frame.left + frame.right) / 2;
    return {
      x: frame.left <= root && root <= frame.right ? root : middle,
      y: this.holder.scrollTop ? (frame.top + frame.bottom) / 2 : frame.top,
    };
  }

  // A pinch on a touchpad arrives as Ctrl+wheel too, in smaller steps.
  onWheel(event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const steps = Math.max(-1, Math.min(1, -event.deltaY / 60));
    this.zoomBy(ZOOM_STEP ** steps, { x: event.clientX, y: event.clientY });
  }

  download(name) {
    const natural = this.svg.cloneNode(true);
    natural.removeAttribute("style");
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(natural)], { type: "image/svg+xml" }));
    link.download = `${name}-${this.section.id}.svg`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 10000);
  }
}
