import {
  Archive,
  ChevronDown,
  CircleHelp,
  Ellipsis,
  FlaskConical,
  FolderOpen,
  GraduationCap,
  Maximize,
  Monitor,
  Moon,
  Share2,
  Sun,
} from 'lucide-react';
import type { ReactElement } from 'react';
import { useStatus } from '../ocean/status';
import { showDialog, showSidebar, useStore } from '../store';
import { Button, IconButton, Menu, MenuItem, MenuLabel, MenuSeparator, notifyError } from '../ui';

const SIDEBARS = [
  { name: 'lessons', label: 'Lessons', icon: GraduationCap },
  { name: 'laboratory', label: 'Laboratory', icon: FlaskConical },
  { name: 'files', label: 'Files', icon: FolderOpen },
] as const;

const THEMES = [
  { theme: 'system', label: 'As the system', icon: Monitor },
  { theme: 'light', label: 'Light', icon: Sun },
  { theme: 'dark', label: 'Dark', icon: Moon },
] as const;

function toggleFullScreen(): void {
  (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen()).catch(
    notifyError,
  );
}

export function TopBar(): ReactElement {
  const title = useStatus(({ shown }) => shown?.title ?? 'Earth');
  const sidebar = useStore((state) => state.sidebar);
  const chosenTheme = useStore((state) => state.theme);
  return (
    <header className="top-bar">
      <h1>
        <img src="./icon.svg" alt="" />
        <span>LSG Ocean</span>
      </h1>
      <Button
        className="world-button"
        aria-label={`World: ${title}`}
        title="Choose a world"
        onClick={() => showDialog('worlds')}
      >
        <span>{title}</span>
        <ChevronDown aria-hidden />
      </Button>
      <nav aria-label="Tools">
        {SIDEBARS.map(({ name, label, icon }) => (
          <Button
            key={name}
            id={`${name}-button`}
            variant="ghost"
            icon={icon}
            aria-pressed={sidebar === name}
            onClick={() => showSidebar(sidebar === name ? undefined : name)}
          >
            <span className="roomy">{label}</span>
          </Button>
        ))}
        <Button variant="ghost" icon={Share2} onClick={() => showDialog('share')}>
          <span className="roomy">Share</span>
        </Button>
        <Menu align="end" trigger={<IconButton icon={Ellipsis} label="More" />}>
          <MenuItem icon={Archive} onSelect={() => showDialog('saved')}>
            Saved runs
          </MenuItem>
          {document.fullscreenEnabled && (
            <MenuItem icon={Maximize} onSelect={toggleFullScreen}>
              Full screen
            </MenuItem>
          )}
          <MenuItem icon={CircleHelp} onSelect={() => showDialog('help')}>
            Help and credits
          </MenuItem>
          <MenuSeparator />
          <MenuLabel>Theme</MenuLabel>
          {THEMES.map(({ theme, label, icon }) => (
            <MenuItem
              key={theme}
              icon={icon}
              checked={theme === chosenTheme}
              onSelect={() => useStore.setState({ theme })}
            >
              {label}
            </MenuItem>
          ))}
        </Menu>
      </nav>
    </header>
  );
}
