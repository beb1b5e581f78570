import '@fontsource-variable/inter/wght.css';
import { createRoot } from 'react-dom/client';
import './ui/theme.css';
import { Toasts } from './ui/Toast.tsx';

createRoot(document.getElementById('root') as HTMLElement).render(<Toasts />);
